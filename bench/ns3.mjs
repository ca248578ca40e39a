// `ackclock run --json` beside ns-3, where that is installed. Over a twentieth of each scenario, since ns-3 takes minutes.
import { speedScenarios } from './support/ns2.mjs';
import { buildNs3 } from './support/ns3.mjs';
import { ackclock, race } from './support/processes.mjs';
import { report } from './support/report.mjs';

const ns3Command = buildNs3();
if (!ns3Command) console.log('NOT RUN: ns-3 is not installed. On Debian: apt-get install g++ libns3-dev libgsl-dev');

// The ns-3 program has only the standard window.
const scenarios = speedScenarios.filter(({ name }) => !name.startsWith('linux'));

for (const { name, file, scenario } of ns3Command ? scenarios : []) {
  const seconds = scenario.duration / 20;
  const [ours, ns3] = race(ackclock(file, `duration=${seconds} s`), ns3Command(scenario, seconds));
  const delivered = JSON.parse(ours.stdout).runs[0].flows.reduce((sum, flow) => sum + flow.delivered, 0);
  console.log(
    `${name}, ${seconds} s: ${delivered} B in ${ours.cpu.toFixed(2)} s; ns-3: ${+ns3.stdout} B in ${ns3.cpu.toFixed(2)} s`,
  );
  report('speed against ns-3', ns3.cpu / ours.cpu, '×');
  report('peak memory against ns-3', ours.memory / ns3.memory, '×');
}
