// The events that each kind of breakpoint is about.
import { isCongestion, isOneOf, latestRowOf } from '../analysis/step/navigation';
import { VARIABLE_READERS } from '../analysis/expect/run-data';
import { orderDrops } from '../engine/traffic/script';
import { EVENT_NAMES, EventKind } from '../engine/trace/events';
import { RowFlag } from '../engine/trace/journal';
import { kindOf } from '../engine/trace/row';
import type { FlowSettings, Span } from '../scenario/model';
import type { Listing } from './listing';
import type { Target } from './target';

export interface Trigger {
  /** A first, cheap look: a row's kind byte and its flow. */
  mayFit(kind: number, flow: number): boolean;
  fits?(row: number): boolean;
  /** In an algorithm's file, the line that it has settled on. */
  line?: number;
}

/** A trigger, or why there can be none. */
export type Placement = Trigger | string;

const kindTrigger = (...kinds: EventKind[]): Trigger => ({ mayFit: isOneOf(kinds) });

/** The check boxes. */
export const EVENT_FILTERS: Record<string, { label: string; trigger: Trigger }> = {
  drop: { label: 'Drop', trigger: kindTrigger(EventKind.Drop, EventKind.AckDrop) },
  mark: { label: 'Mark', trigger: kindTrigger(EventKind.Mark, EventKind.EcnEcho) },
  'fast-retransmit': { label: 'Fast retransmit', trigger: kindTrigger(EventKind.FastRetransmit) },
  'partial-ack': { label: 'Partial ACK', trigger: kindTrigger(EventKind.PartialAck) },
  recovered: { label: 'End of recovery', trigger: kindTrigger(EventKind.Recovered) },
  timeout: { label: 'Timeout', trigger: kindTrigger(EventKind.Timeout) },
  undo: { label: 'Undo of a needless cut', trigger: kindTrigger(EventKind.Undo) },
  retransmit: { label: 'Retransmission or probe', trigger: kindTrigger(EventKind.Retransmit, EventKind.Probe) },
  state: { label: 'Change of state', trigger: { mayFit: (kind) => (kind & RowFlag.StateChanged) !== 0 } },
  idle: { label: 'Idle restart or decay', trigger: kindTrigger(EventKind.IdleRestart, EventKind.Decay) },
  any: { label: 'Any event (add a condition)', trigger: { mayFit: () => true } },
};

export const WATCHABLE = [
  'cwnd',
  'ssthresh',
  'rto',
  'state',
  'srtt',
  'flight',
  'rwnd',
  'pacing_rate',
  'round',
] as const;

/** A change of one variable, in one flow or in any. */
export function changeTrigger({ recording }: Target, name: string, flowName?: string): Placement {
  const variable = WATCHABLE.find((each) => each === name);
  const only = flowName === undefined ? undefined : recording.flowNames.indexOf(flowName);
  if (variable === undefined || only === -1) return 'This run has no such variable.';
  const mayFit = (_: number, flow: number): boolean => only === undefined || flow === only;
  if (variable === 'state')
    return { mayFit: (kind, flow) => (kind & RowFlag.StateChanged) !== 0 && mayFit(kind, flow) };
  const read = VARIABLE_READERS[variable];
  return {
    mayFit,
    fits(row): boolean {
      const [page, place] = recording.locate(row);
      const [value, flow] = [read(page, place), page.flow[place]];
      const previous = latestRowOf(recording, flow, row - 1);
      return previous >= 0 && !Object.is(value, read(...recording.locate(previous)));
    },
  };
}

export function listingTrigger(target: Target, listing: Listing | undefined, line: number): Placement {
  if (!listing) return 'This listing is of a sender that the run does not have. Set the breakpoint in the new one.';
  if (!listing.hasCodeAt(line)) return 'There is no rule on this line.';
  return {
    mayFit: (_, flow) => target.listingOf(flow) === listing,
    fits(row): boolean {
      const [page, place] = target.recording.locate(row);
      return listing.runsThrough(line, EVENT_NAMES[kindOf(page, place)], page.notesOf(place));
    },
  };
}

const anyOf = (target: Target, triggers: Trigger[]): Trigger => ({
  mayFit: (kind, flow) => triggers.some((trigger) => trigger.mayFit(kind, flow)),
  fits(row): boolean {
    const [page, place] = target.recording.locate(row);
    const [kind, flow] = [page.kind[place], page.flow[place]];
    return triggers.some((trigger) => trigger.mayFit(kind, flow) && (trigger.fits?.(row) ?? true));
  },
});

/** What a line of the scenario orders: the losses, delays and changes on it; else its writes; else its flow. */
class ScenarioLine {
  constructor(
    private readonly target: Target,
    private readonly line: number,
  ) {}

  triggers(): Trigger[] {
    const { flows } = this.target.variant.scenario;
    const ofFlows = (make: (flow: FlowSettings, index: number) => Trigger[]): Trigger[] => flows.flatMap(make);
    const orders = [...ofFlows((flow, index) => this.orders(flow, index)), ...this.changes(), ...this.classroom()];
    const writes = ofFlows((flow, index) => this.writes(flow, index));
    const own = ofFlows((flow, index) => (this.has(flow.span) ? [this.wholeFlow(index)] : []));
    return orders.length > 0 ? orders : [...writes, ...own];
  }

  private has(span: Span | undefined): boolean {
    const { lines } = this.target;
    return (
      span !== undefined &&
      span.start >= 0 &&
      lines.position(span.start).line <= this.line &&
      this.line <= lines.position(Math.max(span.start, span.end - 2)).line
    );
  }

  private ofKind(flow: number, kind: EventKind, fits: (row: number) => boolean): Trigger {
    const isKind = isOneOf([kind]);
    return { mayFit: (byte, owner) => owner === flow && isKind(byte), fits };
  }

  private orders({ drop, dropAcks, hold }: FlowSettings, flow: number): Trigger[] {
    const { recording } = this.target;
    const drops = drop.filter(({ span }) => this.has(span));
    const holds = hold.filter(({ span }) => this.has(span));
    const isOrdered = (row: number): boolean => {
      const { rule, segment, round } = recording.row(row);
      return rule === 'ordered-drop' && drops.some((order) => orderDrops(order, segment!, 1, round ?? 0));
    };
    const isHeld = (row: number): boolean => holds.some(({ segment }) => segment === recording.row(row).segment);
    return [
      drops.length > 0 && this.ofKind(flow, EventKind.Drop, isOrdered),
      holds.length > 0 && this.ofKind(flow, EventKind.Delayed, isHeld),
      dropAcks.some(({ span }) => this.has(span)) &&
        this.ofKind(flow, EventKind.AckDrop, (row) => recording.row(row).rule === 'ordered-drop'),
    ].filter((trigger) => trigger !== false);
  }

  /** A change writes no row, so its breakpoint stops at the first event from then on. */
  private changes(): Trigger[] {
    const { recording, variant } = this.target;
    const changes = variant.scenario.links.flatMap(({ forward, reverse }) => [...forward.changes, ...reverse.changes]);
    const rows = new Set(
      changes.filter(({ span }) => this.has(span)).map(({ at }) => recording.lastRowAt(at - 1e-9) + 1),
    );
    return rows.size === 0 ? [] : [{ mayFit: () => true, fits: (row) => rows.has(row) }];
  }

  /** The rules for a write and for an exercise's loss note their place in the text. */
  private notesPlace(row: number, id: string, spans: Span[]): boolean {
    return this.target.recording
      .notes(row)
      .some(({ rule, operands }) => rule.id === id && spans.some(({ start }) => start === operands[1]));
  }

  private writes({ steps }: FlowSettings, flow: number): Trigger[] {
    const spans = steps.flatMap((step) => (step.kind === 'write' && this.has(step.span) ? [step.span] : []));
    return spans.length === 0
      ? []
      : [this.ofKind(flow, EventKind.Write, (row) => this.notesPlace(row, 'write', spans))];
  }

  private classroom(): Trigger[] {
    const { variant, lines } = this.target;
    const { scenario } = variant;
    if (scenario.model === 'timer')
      return /^\s*samples\s*:/i.test(lines.textOf(this.line)) ? [{ mayFit: () => true }] : [];
    const spans =
      scenario.model === 'rounds'
        ? [...scenario.losses, ...(scenario.capacity ? [scenario.capacity] : [])]
            .map(({ span }) => span)
            .filter((span) => this.has(span))
        : [];
    return spans.length === 0
      ? []
      : [this.ofKind(0, EventKind.Round, (row) => this.notesPlace(row, 'rounds-loss', spans))];
  }

  /** Its start, and each of its congestion events. */
  private wholeFlow(flow: number): Trigger {
    const opens = isOneOf([EventKind.Established]);
    return { mayFit: (kind, owner) => owner === flow && (isCongestion(kind) || opens(kind)) };
  }
}

/** `line` counts from 0. A key such as `drop:` stands for the list under it. */
export function scenarioTrigger(target: Target, line: number): Placement {
  const { lines } = target;
  const triggers = new ScenarioLine(target, line).triggers();
  if (triggers.length === 0 && /:\s*(#.*)?$/m.test(lines.textOf(line).trimEnd())) {
    for (let next = line + 1; /^\s*-/.test(lines.textOf(next)); next++)
      triggers.push(...new ScenarioLine(target, next).triggers());
  }
  if (triggers.length > 0) return triggers.length === 1 ? triggers[0] : anyOf(target, triggers);
  return `Nothing happens on this line in variant ${target.variant.name}. Breakpoints work on a flow, and on its drop, hold, write and changes lines.`;
}
