// The flows that a view shows, each with its way of turning time into a place on the shared axis.
import { workRounds } from '../../../engine/classroom/rounds';
import type { Scenario } from '../../../scenario/model';
import type { Trace, View } from '../figure';
import type { Pen } from '../pen';
import type { PlottedRun } from './plotted-run';
import type { Points } from './points';

export interface Track {
  trace: Trace;
  run: PlottedRun;
  flow: number;
  /** Bytes in one unit of the window and sequence plots. */
  unit: number;
  xAt: (time: number) => number;
  timeAt: (x: number) => number;
}

/** Colour tells variants apart and dashes tell flows apart. Where only one of the two varies, it gets both. */
export function penOf(runs: PlottedRun[], variant: number, flow: number): Pen {
  const { ghostOf, observation } = runs[variant];
  // Over a scenario's runs a capture is plain ink, which no variant has.
  if (observation) return { colour: runs.length > 1 ? -1 : 0, dash: 0, observed: true };
  if (ghostOf !== undefined)
    return { ...(ghostOf < 0 ? { colour: variant, dash: flow } : penOf(runs, ghostOf, flow)), ghost: true };
  if (runs.filter((run) => run.ghostOf === undefined && !run.observation).length === 1)
    return { colour: flow, dash: flow };
  return { colour: variant, dash: hasSeveralFlows(runs) ? flow : variant };
}

const hasSeveralFlows = (runs: PlottedRun[]): boolean => runs.some((run) => run.scenario.flows.length > 1);

/** Round n is stretched to lie between n − 1 and n. The unfinished last round runs to `end`. */
function roundsAxis(rounds: Points, end: number): Pick<Track, 'xAt' | 'timeAt'> {
  const last = Math.max(0, rounds.length - 1);
  const startOf = (index: number): number => (index < rounds.length ? rounds.x[index] : end);
  return {
    xAt(time) {
      const done = rounds.countBefore(time) - 1;
      return done < 0 ? 0 : done + Math.min(1, (time - startOf(done)) / (startOf(done + 1) - startOf(done)));
    },
    timeAt(x) {
      const done = Math.min(Math.floor(x), last);
      return startOf(done) + Math.min(1, x - done) * (startOf(done + 1) - startOf(done));
    },
  };
}

const TIME_AXIS = { xAt: (time: number): number => time, timeAt: (x: number): number => x };

/** Runs of different models have only time in common, and are drawn as packets are. */
export function modelOf(runs: PlottedRun[]): Scenario['model'] {
  const models = new Set(runs.map(({ scenario }) => scenario.model));
  return models.size === 1 ? runs[0].scenario.model : 'packets';
}

/** Round n lies at n, and a place on the axis reads the middle of the nearest round. */
const exerciseAxis = (rtt: number, rounds: number): Pick<Track, 'xAt' | 'timeAt'> => ({
  xAt: (time) => Math.min(rounds, Math.floor(time / rtt + 1e-9) + 1),
  timeAt: (x) => (Math.round(x) - 0.5) * rtt,
});

/** Sample n lies at n. Rows give their time to the nanosecond. */
const samplesAxis = (samples: Points): Pick<Track, 'xAt' | 'timeAt'> => ({
  xAt: (time) => samples.countBefore(time + 1e-9),
  timeAt: (x) => samples.x[Math.min(Math.round(x), samples.length) - 1] ?? -1,
});

function axisOf(run: PlottedRun, flow: number, classroom: boolean, view: View): Pick<Track, 'xAt' | 'timeAt'> {
  const { scenario } = run;
  const { rounds } = run.histories[flow];
  if (classroom)
    return scenario.model === 'rounds' ? exerciseAxis(scenario.rtt, workRounds(scenario).length) : samplesAxis(rounds);
  return view.axis === 'rounds' ? roundsAxis(rounds, run.endOf(flow)) : TIME_AXIS;
}

/** Colour is free for the flows if no plot holds more than one variant and its ghost. */
function areVariantsApart(runs: PlottedRun[], view: View): boolean {
  const shown = runs.flatMap(({ variant, ghostOf }, place) =>
    view.hiddenVariants.includes(variant) ? [] : [ghostOf ?? place],
  );
  return runs.length > 1 && (view.sideBySide !== undefined || new Set(shown).size === 1);
}

export function tracksOf(runs: PlottedRun[], view: View): Track[] {
  const severalFlows = hasSeveralFlows(runs);
  const classroom = modelOf(runs) !== 'packets';
  const byFlow = severalFlows && areVariantsApart(runs, view);
  const tracks = runs.flatMap((run, variant) =>
    run.scenario.flows.map(({ name, tcp }, flow): Track => {
      const label = runs.length === 1 ? name : severalFlows ? `${run.variant} · ${name}` : run.variant;
      const pen = { ...penOf(runs, variant, flow), ...(byFlow && !run.observation && { colour: flow, ofFlow: true }) };
      return {
        trace: { variant: run.variant, flow: name, label, pen },
        run,
        flow,
        unit: view.unit === 'segments' ? tcp.mss : 1,
        ...axisOf(run, flow, classroom, view),
      };
    }),
  );
  // A lone variant or flow has no switch to bring it back with.
  return tracks.filter(
    ({ trace }) =>
      !(runs.length > 1 && view.hiddenVariants.includes(trace.variant)) &&
      !(severalFlows && view.hiddenFlows.includes(trace.flow)),
  );
}
