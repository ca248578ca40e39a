import type { PacketScenario } from '../scenario/model';
import type { Flow } from './traffic/flow';
import { FAIR_SAMPLE, isHeadingPast, LimitError } from './core/limit';
import { allowLookAhead } from './traffic/look-ahead';
import { overlap, perSecond } from './measure/period';
import { Network } from './network/network';
import type { Simulation } from './simulation';
import { TcpFlow } from './tcp/tcp-flow';
import type { Journal } from './trace/journal';
import { jainIndex, type LinkMetrics, type RunMetrics } from './trace/metrics';
import type { Rule } from './trace/rules';
import { World } from './world';
import { UdpFlow } from './traffic/udp-flow';

/** The packet-level model: takes the earliest arrival or alarm, again and again. */
export class PacketSimulation implements Simulation {
  finished = false;
  readonly world: World;
  readonly network: Network;
  readonly flows: Flow[];
  private readonly duration: number;
  private steps = 0;
  private nextLook: number;
  private readonly stepLimit: number;

  constructor(
    private readonly scenario: PacketScenario,
    journal: Journal | null,
  ) {
    const { seed, limits, measure } = scenario;
    const world = (this.world = new World(seed, limits, measure, scenario.duration === Infinity, journal));
    this.duration = Math.min(scenario.duration, Number.MAX_VALUE);
    const network = (this.network = new Network(world, scenario.links, scenario.flows));
    this.flows = scenario.flows.map(
      (flow, index) => new (flow.udp > 0 ? UdpFlow : TcpFlow)(world, index, flow, network.connect(flow)),
    );
    if (journal === null) allowLookAhead(this.flows, scenario.duration);
    // A packet and its ACK each take a step for each link; a timer or two may go with them.
    const longestPath = this.flows.reduce((most, { path }) => Math.max(most, path.data.length), 1);
    this.stepLimit = scenario.limits.packets * (2 * longestPath + 2);
    this.nextLook = Math.min(FAIR_SAMPLE, this.stepLimit + 1);
  }

  /** That of the unfinished flow which is nearest to its end, by time or by bytes. */
  get progress(): number {
    const { now } = this.world.clock;
    const shares = this.flows
      .filter(({ endedAt }) => endedAt === Infinity)
      .map((flow) =>
        Math.max(now / Math.min(this.scenario.duration, flow.settings.stop), flow.delivered / flow.settings.total || 0),
      );
    return this.finished ? 1 : shares.reduce((most, share) => Math.max(most, share), 0);
  }

  advance(steps: number): void {
    if (!this.finished) this.finished = this.takeSteps(steps);
    this.steps += steps;
    if (!this.finished && this.steps >= this.nextLook) this.checkLimit();
  }

  metrics(): RunMetrics {
    const { measure } = this.scenario;
    const end = this.world.clock.now;
    const flows = this.flows.map((flow) => flow.metrics());
    const tcp = this.flows.filter(({ settings }) => settings.udp === 0);
    // A flow that came and went outside the period had no share to get.
    const rivals = tcp.filter(({ settings, endedAt }) => settings.start < measure.to && endedAt >= measure.from);
    const bytes = tcp.reduce((sum, flow) => sum + flow.measuredBytes, 0);
    const isWhole = measure.from === 0 && measure.to === Infinity;
    return {
      end,
      fairness: jainIndex(rivals.map(({ index }) => flows[index].goodput)),
      throughput: perSecond(8 * bytes, overlap(measure, 0, end)),
      ...(!isWhole && { measured: { from: Math.min(measure.from, end), to: Math.min(measure.to, end) } }),
      flows,
      links: this.scenario.links.map(({ name }, link) => this.linkMetrics(name, link)),
    };
  }

  rulesOf(flow: number): Rule[] {
    return this.flows[flow].rules;
  }

  /** True if the run has come to its end. */
  private takeSteps(steps: number): boolean {
    const { world, duration } = this;
    const { clock } = world;
    for (let left = steps; left > 0; left--) {
      left = this.deliverUntilAlarm(left);
      if (left === 0 || world.running === 0) break;
      if (clock.nextWake > duration) {
        if (!world.openEnded) clock.now = duration;
        return true;
      }
      clock.wake();
    }
    return world.running === 0;
  }

  /** Gives the steps that are left. A loop of its own, so that V8 compiles it without all that an alarm can set off. */
  private deliverUntilAlarm(steps: number): number {
    const { world, network, duration } = this;
    const { clock } = world;
    for (; steps > 0 && world.running > 0; steps--) {
      const channel = network.nextToDeliver();
      const arrival = channel.wire.nextArrival;
      if (arrival >= clock.nextWake || arrival > duration) break;
      clock.now = arrival;
      channel.deliver();
    }
    return steps;
  }

  /** Refuses a run as soon as its pace shows that it will pass the limit, rather than minutes later when it does. */
  private checkLimit(): void {
    this.nextLook = Math.min(2 * this.steps, this.stepLimit + 1);
    if (this.steps <= this.stepLimit && !isHeadingPast(this.stepLimit, this.steps, this.progress)) return;
    throw new LimitError(
      'packets',
      this.world.limits.packets,
      'packets',
      'Shorten the `duration`, send less, or lower the `rate`',
    );
  }

  private linkMetrics(name: string, link: number): LinkMetrics {
    const [forward, reverse] = [false, true].map((reversed) => this.network.channelOf({ link, reversed }));
    const { utilization, queue_mean, ...waits } = forward.load();
    return {
      name,
      utilization,
      drops: forward.drops + reverse.drops,
      marks: forward.marks + reverse.marks,
      queue_mean,
      queue_max: forward.longestQueue,
      ...waits,
    };
  }
}
