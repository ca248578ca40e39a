// The engine recording every event of each speed scenario, beside the same engine recording none.
import { speedScenarios } from './support/ns2.mjs';
import { bundle, race } from './support/processes.mjs';
import { report } from './support/report.mjs';

const command = [process.execPath, bundle('bench', 'support', 'record.mjs')];

for (const { name, file } of speedScenarios) {
  const [recorded, unrecorded] = race([...command, file], [...command, file, 'unrecorded']);
  const { rows, size } = JSON.parse(recorded.stdout);
  console.log(`${name}: ${rows} events in ${recorded.cpu.toFixed(2)} s; unrecorded: ${unrecorded.cpu.toFixed(2)} s`);
  report('time beside the unrecorded run', recorded.cpu / unrecorded.cpu, '×', { under: 2 });
  report('size of an event that is kept', size, 'B');
  report('peak memory', recorded.memory, 'MB');
}
