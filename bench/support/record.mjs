// Usage: record FILE [unrecorded]. Records every event of a scenario, as the panel does, or only measures it.
import { readFileSync } from 'node:fs';
import { measure } from '../../src/engine/simulate';
import { Recording } from '../../src/engine/trace/recording';
import { readScenario } from '../../src/scenario/read';

const [file, unrecorded] = process.argv.slice(2);
const { scenario } = readScenario(readFileSync(file, 'utf8')).variants[0];

if (unrecorded) {
  measure(scenario);
} else {
  const recording = Recording.of(scenario);
  const page = recording.page(recording.index.length - 2);
  console.log(JSON.stringify({ rows: recording.rows, size: page.time.buffer.byteLength / page.rows }));
}
