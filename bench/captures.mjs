// `ackclock inspect` beside tshark and tcptrace, on a million packets; and what ten times as many cost.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { inProject, temporaryFolder } from '../scripts/project.mjs';
import { bundle, race, requireProgram } from './support/processes.mjs';
import { report } from './support/report.mjs';

const [tshark, tcptrace] = ['tshark', 'tcptrace'].map((name) => requireProgram(name, name));
const writer = bundle('bench', 'support', 'write-captures.mjs');

function captureOf(packets, kind) {
  const file = join(temporaryFolder(), 'capture.pcap');
  execFileSync(process.execPath, [writer, file, String(packets), kind], { stdio: 'inherit' });
  return file;
}

const inspect = (...args) => [process.execPath, inProject('dist', 'cli.js'), 'inspect', ...args];
const seconds = ({ cpu }) => `${cpu.toFixed(2)} s`;

/** tcptrace is told not to look up names, which would time the network. Gives the run of `inspect`. */
function compare(name, file, { isJsonHeld }) {
  const peers = [
    [tshark, '-n', '-r', file, '-q', '-z', 'conv,tcp'],
    [tcptrace, '-n', '-l', file],
  ];
  const [text, json, shark, trace] = race(inspect(file), inspect(file, '--json'), ...peers);
  const { connections } = JSON.parse(json.stdout);
  const total = (count) => connections.reduce((sum, connection) => sum + count(connection), 0);
  const [resent, recoveries] = [total(({ retransmits }) => retransmits), total(({ recoveries }) => recoveries.length)];
  console.log(`${name}: connections ${connections.length}, retransmits ${resent}, recoveries ${recoveries}`);
  console.log(
    `inspect ${seconds(text)}, --json ${seconds(json)}; tshark ${seconds(shark)}; tcptrace ${seconds(trace)}`,
  );
  for (const [label, ours] of Object.entries({ '': text, '--json: ': json })) {
    const target = (bound) => (ours === text || isJsonHeld ? bound : {});
    report(`${label}speed against tshark`, shark.cpu / ours.cpu, '×', target({ atLeast: 5 }));
    report(`${label}time against tcptrace`, ours.cpu / trace.cpu, '×', target({ under: 3 }));
    report(`${label}peak memory`, ours.memory, 'MB', target({ under: 300 }));
  }
  return text;
}

const million = compare('a million packets of one transfer', captureOf(1e6, 'long'), { isJsonHeld: true });
// Only --json diagnoses every connection.
compare('a million packets of short transfers', captureOf(1e6, 'short'), { isJsonHeld: false });

const [tenMillion] = race(inspect(captureOf(1e7, 'long')));
console.log(`ten million packets of one transfer: ${seconds(tenMillion)}`);
report('time against a million', tenMillion.cpu / million.cpu, '×', { under: 13 });
report('peak memory', tenMillion.memory, 'MB');
