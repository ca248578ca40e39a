import type { Vitals } from './journal';
import type { OpenPage } from './open-page';
import { Slow } from './page';

const same = (a: number, b: number): boolean => a === b || (a !== a && b !== b);

const modeOf = (vitals: Vitals): number => vitals.recordedState + 4 * vitals.phase;

/** A flow's `Slow` variables as they were last written. Each row compares them, and fields are quicker to read than the page. */
export class SlowSet {
  /** Where they start in the page; -1 if they are not in it. */
  at = -1;
  private round = 0;
  private mode = 0;
  private ssthresh = NaN;
  private rwnd = NaN;
  private rtt = NaN;
  private srtt = NaN;
  private rttvar = NaN;
  private rto = NaN;
  private pacingRate = NaN;
  private bandwidth = NaN;

  matches(vitals: Vitals): boolean {
    return (
      this.at >= 0 &&
      same(this.rtt, vitals.rtt) &&
      this.round === vitals.round &&
      this.mode === modeOf(vitals) &&
      this.pacingRate === vitals.pacingRate &&
      this.bandwidth === vitals.bandwidth &&
      same(this.ssthresh, vitals.ssthresh) &&
      same(this.rwnd, vitals.rwnd) &&
      same(this.srtt, vitals.srtt) &&
      same(this.rttvar, vitals.rttvar) &&
      same(this.rto, vitals.rto)
    );
  }

  write(vitals: Vitals, page: OpenPage): void {
    const at = (this.at = page.addSlowSet());
    const { slow } = page;
    slow[at + Slow.Ssthresh] = this.ssthresh = vitals.ssthresh;
    slow[at + Slow.Rwnd] = this.rwnd = vitals.rwnd;
    slow[at + Slow.Rtt] = this.rtt = vitals.rtt;
    slow[at + Slow.Srtt] = this.srtt = vitals.srtt;
    slow[at + Slow.Rttvar] = this.rttvar = vitals.rttvar;
    slow[at + Slow.Rto] = this.rto = vitals.rto;
    slow[at + Slow.PacingRate] = this.pacingRate = vitals.pacingRate;
    slow[at + Slow.Bandwidth] = this.bandwidth = vitals.bandwidth;
    slow[at + Slow.Round] = this.round = vitals.round;
    slow[at + Slow.Mode] = this.mode = modeOf(vitals);
  }
}
