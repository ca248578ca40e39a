// The Events tab. It holds only the lines that are on screen.
import { signal } from '@preact/signals';
import type { TargetedEvent, VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { EventGroup, EventSlice } from '../../src/panel/protocol';
import { formatNumber, plural } from '../../src/units/format';
import { clamp } from '../plots/geometry';
import { post } from '../shell/host';
import { classes, Select } from '../shell/parts';
import { figure, isCapture, observed, overview, position } from '../shell/state';
import { goTo } from './cursor';

const GROUPS: Record<EventGroup, string> = {
  all: 'All events',
  congestion: 'Congestion events',
  losses: 'Losses and marks',
  resends: 'Retransmissions',
  segments: 'Segments',
  acks: 'ACKs',
  rounds: 'Rounds',
  application: 'Application',
};

const LINE_PIXELS = 18;
/** Browsers cap an element's height, some at 17 million pixels. Past this, a pixel of scrolling is several lines. */
const TALLEST = 4_000_000;
const KEYS = 'List of events. Arrows scroll, and Enter goes to the top line.';

const filter = signal<{ group: EventGroup; flow: string | null }>({ group: 'all', flow: null });
const slice = signal<EventSlice | null>(null);
/** The top line, with the fraction that a touchpad leaves over. */
let first = 0;
/** The latest request. If it `reveals`, it may come back with another top line, to show the cursor. */
let latest = { id: 0, reveals: false };

export function showEvents(id: number, answer: EventSlice): void {
  if (id === latest.id && latest.reveals) first = answer.first;
  slice.value = answer;
}

const cells = (...texts: string[]): VNode[] => texts.map((text) => <span role="cell">{text}</span>);

function Lines({ variant, events }: EventSlice): VNode {
  const here = position.value?.variant === variant ? position.value.row : Infinity;
  const last =
    variant === observed.value?.variant ? ['est. cwnd', 'in flight', 'Frame', 'Basis'] : ['cwnd', 'in flight'];
  return (
    <>
      <div role="row" class="muted">
        {cells('Time (s)', 'Flow', 'Event', ...last)}
      </div>
      {events.map(({ row, event, headline, mss, witness }) => {
        const size = (bytes: number | null): string => (bytes === null ? '–' : formatNumber(bytes / mss));
        return (
          <div
            role="row"
            class={classes(row > here && 'ahead', witness?.basis === 'inferred' && 'inferred')}
            title={headline}
            data-row={row}
            aria-current={row === here}
            onClick={() => goTo(variant, row)}
          >
            {cells(event.time.toFixed(6), event.flow, headline, size(event.cwnd), size(event.pipe))}
            {witness && cells(String(witness.frame ?? '–'), witness.basis)}
          </div>
        );
      })}
    </>
  );
}

/** `pull` asks for so many lines from `first` on. */
function Scroller({ pull, subject }: { pull: (count: number, reveals: boolean) => void; subject: unknown[] }): VNode {
  const box = useRef<HTMLDivElement>(null);
  /** Where the page left the scroll bar, to tell its own scrolling from the user's. */
  const scrolledTo = useRef(0);
  const [height, setHeight] = useState(0);
  const shown = slice.value;
  /** Whole lines, under the heading. */
  const fitting = Math.max(1, Math.floor(height / LINE_PIXELS) - 1);
  const lastFirst = Math.max(0, (shown?.total ?? 0) - fitting);
  const travel = Math.min(TALLEST, lastFirst * LINE_PIXELS);

  function placeBar(): void {
    box.current!.scrollTop = (first / (lastFirst || 1)) * travel;
    scrolledTo.current = box.current!.scrollTop;
  }

  useLayoutEffect(() => {
    const resizes = new ResizeObserver(([{ target }]) => setHeight(target.clientHeight));
    resizes.observe(box.current!);
    return () => resizes.disconnect();
  }, []);
  useLayoutEffect(() => pull(fitting, true), [...subject, fitting]);
  useLayoutEffect(() => void (latest.reveals && placeBar()), [shown, height]);

  /** By lines, not by the scroll bar, whose pixels may be too coarse. */
  function scrollBy(lines: number, event: Event): void {
    event.preventDefault();
    first = clamp(first + lines, { from: 0, to: lastFirst });
    placeBar();
    pull(fitting, false);
  }

  function onScroll({ currentTarget: { scrollTop } }: TargetedEvent<HTMLElement>): void {
    if (scrollTop === scrolledTo.current) return;
    scrolledTo.current = scrollTop;
    first = (scrollTop / (travel || 1)) * lastFirst;
    pull(fitting, false);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const steps = { ArrowUp: -1, ArrowDown: 1, PageUp: -fitting, PageDown: fitting, Home: -Infinity, End: Infinity };
    if (event.key === 'Enter' && shown?.events[0]) goTo(shown.variant, shown.events[0].row);
    if (event.key in steps) scrollBy(steps[event.key as keyof typeof steps], event);
  }

  const onWheel = (event: WheelEvent): void =>
    scrollBy(event.deltaY / (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? LINE_PIXELS : 1), event);

  return (
    <div ref={box} class="scroller" tabIndex={0} role="group" aria-label={KEYS} {...{ onScroll, onWheel, onKeyDown }}>
      <div style={{ height: `${height + travel}px` }}>
        <div class="lines" role="table" aria-label="Events" style={{ height: `${height}px` }}>
          {shown && <Lines {...shown} />}
        </div>
      </div>
    </div>
  );
}

function filterBy(change: Partial<typeof filter.value>): void {
  first = 0;
  filter.value = { ...filter.value, ...change };
}

export function EventList(): VNode {
  const { variants } = overview.value!;
  const { traces, focus } = figure.value!;
  const at = position.value;
  const { name: variant, metrics } =
    variants.find(({ name }) => name === (at ?? traces[focus])?.variant) ?? variants[0];
  const flows = metrics.flows.map(({ name }) => name);
  const groups = (Object.keys(GROUPS) as EventGroup[]).filter((each) => each !== 'application' || !isCapture.value);
  const { group } = filter.value;
  const flow = flows.find((name) => name === filter.value.flow) ?? null;

  function pull(count: number, reveals: boolean): void {
    latest = { id: latest.id + 1, reveals };
    const reveal = reveals && at?.variant === variant ? at.row : null;
    post({ type: 'events', id: latest.id, query: { variant, group, flow, first: Math.round(first), count, reveal } });
  }

  const shown = slice.value;
  return (
    <div class={classes('events', flows.length < 2 && 'one-flow', variant === observed.value?.variant && 'observed')}>
      <div class="toolbar">
        <Select
          label="Kind of event"
          options={groups.map((each) => GROUPS[each])}
          chosen={groups.indexOf(group)}
          pick={(place) => filterBy({ group: groups[place] })}
        />
        {flows.length > 1 && (
          <Select
            label="Flow"
            options={['All flows', ...flows]}
            chosen={flow === null ? 0 : flows.indexOf(flow) + 1}
            pick={(place) => filterBy({ flow: flows[place - 1] ?? null })}
          />
        )}
        <span class="muted">
          {shown && `${plural(shown.total, 'event')}${shown.variant === 'default' ? '' : ` of ${shown.variant}`}`}
        </span>
      </div>
      <Scroller pull={pull} subject={[variants, variant, group, flow, at]} />
    </div>
  );
}
