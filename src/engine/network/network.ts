import type { DirectionSettings, FlowSettings, LinkSettings } from '../../scenario/model';
import { ackLegs, dataLegs, narrowestLeg, type Leg } from '../../scenario/path';
import { Earliest } from '../core/earliest';
import { LinkMeter } from '../measure/link-meter';
import type { World } from '../world';
import { BookedChannel } from './booked-channel';
import type { Channel } from './channel';
import { QueuedChannel } from './queued-channel';
import { TraceChannel } from './trace-channel';

/** The channels that one flow uses. */
export interface FlowPath {
  data: Channel[];
  acks: Channel[];
  narrowest: Channel;
  /** The highest rate that every link on the way grants to a Quick-Start request. */
  quickStart: number;
}

export class Network {
  /** Each link's forward and reverse direction in turn, then the access links. */
  readonly channels: Channel[] = [];
  /** Null if there are only the two directions of one link, which are quicker to compare. */
  private readonly arrivals: Earliest | null;
  private readonly forward: Channel;
  private readonly reverse: Channel;

  constructor(
    private readonly world: World,
    private readonly links: LinkSettings[],
    flows: FlowSettings[],
  ) {
    this.arrivals = links.length > 1 || flows.some((flow) => flow.access) ? new Earliest() : null;
    for (const { name, forward, reverse } of links) {
      this.addChannel(name, forward, new LinkMeter(world.measure));
      this.addChannel(`${name} (reverse)`, reverse, null);
    }
    [this.forward, this.reverse] = this.channels;
  }

  /** The channel with the earliest arrival. Ties go to the one that was added first. */
  nextToDeliver(): Channel {
    const { forward, reverse, arrivals } = this;
    if (arrivals !== null) return this.channels[arrivals.first()];
    return reverse.wire.nextArrival < forward.wire.nextArrival ? reverse : forward;
  }

  channelOf({ link, reversed }: Leg): Channel {
    return this.channels[2 * link + Number(reversed)];
  }

  connect(flow: FlowSettings): FlowPath {
    const data = dataLegs(flow).map((leg) => this.channelOf(leg));
    const acks = ackLegs(flow).map((leg) => this.channelOf(leg));
    const quickStart = Math.min(...data.map((channel) => channel.settings.quickStart));
    if (flow.access) {
      const settings = this.accessSettings(flow.access);
      data.unshift(this.addAccess(`${flow.name} access`, settings));
      acks.push(this.addAccess(`${flow.name} access (reverse)`, settings));
    }
    return { data, acks, quickStart, narrowest: this.channelOf(narrowestLeg(this.links, flow)) };
  }

  private accessSettings({ rate, delay }: { rate: number; delay: number }): DirectionSettings {
    return {
      rate,
      delay,
      queue: { packets: Infinity, bytes: Infinity },
      discipline: { ...this.links[0].forward.discipline, type: 'drop-tail' },
      ecn: false,
      quickStart: Infinity,
      loss: { share: 0, goodToBad: 0, badToGood: 0 },
      jitter: 0,
      reorderShare: 0,
      reorderBy: 0,
      duplicate: 0,
      changes: [],
    };
  }

  private addChannel(name: string, settings: DirectionSettings, meter: LinkMeter | null): void {
    const canBook = settings.discipline.type === 'drop-tail' && settings.changes.length === 0 && !settings.police;
    const Kind = settings.trace ? TraceChannel : canBook ? BookedChannel : QueuedChannel;
    this.channels.push(new Kind(this.world, this.arrivals, name, settings, meter));
  }

  private addAccess(name: string, settings: DirectionSettings): Channel {
    const channel = new BookedChannel(this.world, this.arrivals, name, settings, null);
    channel.isAccess = true;
    this.channels.push(channel);
    return channel;
  }
}
