// A plot of one field of an algorithm's class. Its unit is known only to the algorithm's author.
import type { FieldPlot } from '../../../scenario/keys/top';
import type { Line, Pane } from '../figure';
import { visiblePoints } from '../lines';
import type { Sample } from '../sample';
import { aroundZero } from '../scales';

export function fieldPane(id: FieldPlot, samples: Sample[]): Pane {
  const owners = samples.filter(({ run, flow }) => run.fields[flow].includes(id));
  const lines = owners
    .map((sample): Line => {
      const { x, y } = visiblePoints(sample, id);
      return { trace: sample.index, role: 'field', x: x.map(sample.xAt), y };
    })
    .filter(({ y }) => y.some(Number.isFinite));
  const lack = owners.length === 0 ? 'no flow on show has this field' : 'it holds no finite number here';
  return {
    id,
    title: id,
    unit: '',
    ...aroundZero(lines),
    aside: lines.length > 0 ? '' : lack,
    lines,
    marks: [],
    bands: [],
  };
}
