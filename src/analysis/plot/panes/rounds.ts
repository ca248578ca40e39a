import { workRounds } from '../../../engine/classroom/rounds';
import type { Line, Mark, Pane, View } from '../figure';
import type { Track } from '../summary/tracks';

/** The textbook's plot: a dot for each round's cwnd, under a stepped ssthresh. */
export function roundsPane(tracks: Track[], focus: number, view: View): Pane {
  const lines: Line[] = [];
  const marks: Mark[] = [];
  tracks.forEach(({ run: { scenario }, unit }, trace) => {
    if (scenario.model !== 'rounds') return;
    const rounds = workRounds(scenario);
    const scale = scenario.flows[0].tcp.mss / unit;
    const x = Float64Array.from(rounds, ({ number }) => number);
    const column = (name: 'cwnd' | 'ssthresh'): Float64Array =>
      Float64Array.from(rounds, (round) => (Number.isFinite(round[name]) ? round[name] * scale : NaN));
    if (trace === focus) lines.push({ trace, role: 'ssthresh', x: x.slice(), y: column('ssthresh') });
    lines.push({ trace, role: 'cwnd', textbook: true, x, y: column('cwnd') });
    rounds.forEach(({ loss, number, cwnd }, row) => {
      const kind = loss === 'timeout' ? 'timeout' : 'fast-retransmit';
      if (loss) marks.push({ trace, kind, x: number, y: cwnd * scale, row, count: 1 });
    });
  });
  const peak = lines.reduce((most, { y }) => y.reduce((a, b) => (b > a ? b : a), most), 1);
  return {
    id: 'window',
    title: 'Window',
    unit: view.unit,
    min: 0,
    max: peak * 1.1,
    log: false,
    lines,
    marks,
    bands: [],
  };
}
