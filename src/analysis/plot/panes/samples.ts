import { workSamples } from '../../results/classroom-table';
import type { Line, LineRole, Mark, Pane } from '../figure';
import { fromZero, timerScale } from '../scales';
import type { Track } from '../summary/tracks';

/** Round trips are still easy to tell apart under an RTO of this many times the longest. */
const READABLE_RATIO = 8;

/** The textbook's plot of a timer: the samples, with SRTT and RTO after each. The starting state lies at 0. */
export function samplesPane(tracks: Track[], focus: number): Pane {
  const lines: Line[] = [];
  const marks: Mark[] = [];
  let longest = 0;
  tracks.forEach(({ run: { scenario } }, trace) => {
    if (scenario.model !== 'timer') return;
    const steps = workSamples(scenario);
    const line = (role: LineRole, values: number[]): Line => {
      const x = Float64Array.from(values.keys());
      return { trace, role, textbook: true, x, y: Float64Array.from(values) };
    };
    const samples = steps.map(({ sample }) => (typeof sample === 'number' ? sample : NaN));
    longest = samples.reduce((most, sample) => (sample > most ? sample : most), longest);
    if (trace === focus)
      lines.push(
        line(
          'srtt',
          steps.map(({ srtt }) => srtt),
        ),
        line('rtt', samples),
      );
    lines.push(
      line(
        'rto',
        steps.map(({ rto }) => rto),
      ),
    );
    steps.forEach(({ sample, rto }, x) => {
      if (sample === 'timeout') marks.push({ trace, kind: 'timeout', x, y: rto, row: x - 1, count: 1 });
    });
  });
  const linear = fromZero(lines);
  const scale = linear.max > READABLE_RATIO * longest ? timerScale(lines) : linear;
  return { id: 'timer', title: 'Timer', unit: 's', ...scale, lines, marks, bands: [] };
}
