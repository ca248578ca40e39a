import { EventList } from '../analysis/step/event-list';
import { flowOf } from '../analysis/step/navigation';
import type { PlottedRun } from '../analysis/plot/summary/plotted-run';
import { headline } from '../engine/trace/row';
import { witnessOf } from './observed';
import type { EventQuery, EventSlice } from './protocol';

/** Answers the event list, and keeps its counts for as long as the run and the filter stay the same. */
export class Listing {
  private list: EventList | null = null;

  slice(runs: PlottedRun[], query: EventQuery): EventSlice {
    const { group, count, reveal } = query;
    const run = runs.find(({ variant }) => variant === query.variant) ?? runs[0];
    const { variant, recording, scenario } = run;
    const named = recording.flowNames.findIndex((name) => name === query.flow);
    const flow = named < 0 ? null : named;
    let { list } = this;
    if (list?.recording !== recording || list.group !== group || list.flow !== flow)
      list = this.list = new EventList(recording, group, flow);

    let { first } = query;
    if (reveal !== null && reveal < recording.rows) {
      const place = list.placeOf(reveal);
      if (place < first || place >= first + count) first = place - (count >> 1);
    }
    first = Math.max(0, Math.min(first, list.length - count));
    const events = list.slice(first, count).map((row) => {
      const event = recording.row(row);
      const { mss } = scenario.flows[flowOf(recording, row)].tcp;
      return { row, event, headline: headline(event), mss, witness: witnessOf(run, row) };
    });
    return { variant, total: list.length, first, events };
  }
}
