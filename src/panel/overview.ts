import { classroomTable } from '../analysis/results/classroom-table';
import { checkExpectations } from '../analysis/expect/expectations';
import { openingPlots } from '../analysis/plot/opening-plots';
import { penOf } from '../analysis/plot/summary/tracks';
import { busiestLink } from '../analysis/results/results';
import { runMetric } from '../analysis/sweep/cells';
import { OBSERVED } from '../scenario/files/observed';
import type { Loaded } from './loading';
import { observedOf } from './observed';
import type { Overview } from './protocol';

export function overviewOf({ source, file, members, runs, sliders, slid, agreement }: Loaded): Overview {
  const { others = [] } = source;
  const results = runs.map(({ variant, scenario, recording }) => {
    return { variant, scenario, recording, metrics: recording.metrics };
  });
  const own = results.flatMap((result, index) => {
    const { origin } = members[index];
    if (runs[index].observation) return [{ ...result, variant: OBSERVED }];
    return origin && origin.other === undefined ? [{ ...result, variant: origin.variant }] : [];
  });
  // With one variant picked out, a line that compares it with another cannot be checked.
  const expectations = file.expectations.map((expectation) => {
    const subjects = expectation.subjects.filter((name) => source.variant === undefined || name === own[0].variant);
    return { ...expectation, subjects };
  });
  return {
    title:
      others.length > 0 ? [source, ...others].map(({ name }) => name).join(' against ') : file.title || source.name,
    description: others.length > 0 ? '' : file.description,
    plots: openingPlots(file.plots, runs),
    fields: [...new Set(runs.flatMap((run) => run.numericFields()))],
    hasTrace: runs.some(({ scenario }) =>
      scenario.links.some(({ forward, reverse }) => forward.trace ?? reverse.trace),
    ),
    sliders,
    slid,
    keep: source.keep ?? 'nothing',
    rivals: source.algorithms ? 'algorithms' : others.length > 0 ? 'files' : null,
    variants: results.map(({ variant, metrics }, index) => {
      return {
        name: variant,
        origin: members[index].origin,
        fileRunOf: members[index].fileRunOf,
        metrics,
        finish: runMetric(metrics, 'finish'),
        link: busiestLink(metrics),
        exercise: classroomTable(runs[index].scenario),
        pens: metrics.flows.map((_, flow) => penOf(runs, index, flow)),
      };
    }),
    observed: observedOf(runs, agreement ?? null),
    expectations: checkExpectations(expectations, own),
  };
}
