import { usesSack } from '../../../scenario/path';
import { sentence } from '../../../units/format';
import { reading, type Reading } from '../../core/reading';
import { defineRule, type Rule } from '../../trace/rules';
import type { AckNews, Connection } from '../connection';
import type { Transmitter } from '../sender/transmitter';
import type { Recovery } from './recovery';

const TRY_NEW = defineRule({
  id: 'frto-new-data',
  on: 'recovery',
  code: 'on the first ACK of new data after a timeout: send two new segments, and resend nothing',
  source: 'RFC 5682 §2.1, step 2b',
  say: () => 'F-RTO sends new data instead of old: the next ACK will show whether the old is lost or only late.',
});

const SPURIOUS = defineRule({
  id: 'undo-frto',
  on: 'recovery',
  code: 'if an ACK then covers a segment that was never resent: take the timeout as needless',
  source: 'RFC 5682 §2.1 and §3.1, step 3b',
  say: (segment) =>
    sentence`Segment ${segment} was sent before the timeout and never again, and it has arrived: the timeout is taken as needless.`,
});

const EARLY_PROOF = defineRule({ ...SPURIOUS, source: 'after RFC 5682 §3.1; as in Linux, the first ACK can show it' });

const NEW_SEGMENTS = 2;

enum Stage {
  Off,
  AwaitsFirstAck,
  AwaitsSecondAck,
}

const STAGE_NAMES = ['off', 'awaits the first ACK', 'awaits the second ACK'];

/** Forward RTO-recovery: tells a stall from a loss by what the first two ACKs after a timeout cover (RFC 5682). */
export class ForwardRto {
  readonly rules: Rule[];
  /** RACK keeps its scoreboard, so even the first ACK tells it what has only now arrived. */
  private readonly keepsScoreboard: boolean;
  private stage = Stage.Off;
  /** A segment from before the timeout, sent only once, that the latest ACK is the first to report. */
  private original = 0;
  private newDataArrived = false;

  constructor(private readonly connection: Connection) {
    this.keepsScoreboard = connection.settings.recovery === 'rack';
    this.rules = [TRY_NEW, this.proofRule];
  }

  private get proofRule(): Rule {
    return this.keepsScoreboard ? EARLY_PROOF : SPURIOUS;
  }

  /** Only then is it told of segments and ACKs. */
  get isOn(): boolean {
    return this.stage !== Stage.Off;
  }

  get hasProof(): boolean {
    if (this.original === 0) return false;
    return this.keepsScoreboard || (this.stage === Stage.AwaitsSecondAck && !this.newDataArrived);
  }

  start(): void {
    this.stop();
    this.stage = Stage.AwaitsFirstAck;
  }

  stop(): void {
    this.stage = Stage.Off;
    this.original = 0;
    this.newDataArrived = false;
  }

  onSegmentDelivered(segment: number): void {
    const { segments, timeoutPoint } = this.connection;
    if (segments.endOf(segment) > timeoutPoint) this.newDataArrived = true;
    else if (segments.copiesOf(segment) === 1) this.original = segment;
  }

  noteProof(): void {
    this.connection.journal?.note(this.proofRule, this.original);
  }

  /** An ACK that has not proved the timeout needless. */
  step(news: AckNews, recovery: Recovery, transmitter: Transmitter): void {
    const { una, timeoutPoint, settings } = this.connection;
    this.original = 0;
    if (this.stage === Stage.AwaitsSecondAck) {
      if (news.duplicate || news.delivered > 0) this.giveUp();
    } else if (news.acked > 0) {
      if (una < timeoutPoint && transmitter.hasNewSegment) this.tryNewData(recovery, transmitter);
      else this.stop();
    } else if (news.duplicate && !usesSack(settings.recovery)) {
      this.stop();
    }
  }

  inspect(): Reading[] {
    return [reading('frto', STAGE_NAMES[this.stage])];
  }

  private tryNewData(recovery: Recovery, transmitter: Transmitter): void {
    this.stage = Stage.AwaitsSecondAck;
    recovery.holdsRepairs = true;
    for (let sent = 0; sent < NEW_SEGMENTS && transmitter.hasNewSegment; sent++) {
      this.connection.journal?.note(TRY_NEW);
      transmitter.sendBeyondCwnd();
    }
  }

  /** The loss is real (step 3a). RACK knows what is missing; the others go back to the oldest byte. */
  private giveUp(): void {
    this.stop();
    if (!this.keepsScoreboard) this.connection.goBack();
  }
}
