// `ackclock run --json` beside ns-2, on the same networks.
import { ns2Command, segmentsOf, speedScenarios } from './support/ns2.mjs';
import { ackclock, race } from './support/processes.mjs';
import { report } from './support/report.mjs';

const TARGETS = {
  'linux-cubic': 2,
  'linux-fifty': 1.7,
  'linux-bbr': 1.2,
  'one-flow': 2.6,
  'hundred-flows': 1.9,
  'long-fat': 2.4,
};

for (const { name, file, scenario } of speedScenarios) {
  const [ours, ns2] = race(ackclock(file), ns2Command(scenario, scenario.duration));
  const sent = JSON.parse(ours.stdout).runs[0].flows.reduce((sum, flow) => sum + flow.sent, 0);
  console.log(
    `${name}: ${sent} segments in ${ours.cpu.toFixed(2)} s; ns-2: ${segmentsOf(ns2)} in ${ns2.cpu.toFixed(2)} s`,
  );
  report('speed against ns-2', ns2.cpu / ours.cpu, '×', { atLeast: TARGETS[name] });
  report('peak memory', ours.memory, 'MB', { under: 150 });
  report('peak memory of ns-2', ns2.memory, 'MB');
}
