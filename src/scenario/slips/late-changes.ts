// A link's `changes` that come when the run is over.
import { formatTime } from '../../units/format';
import type { Fix } from '../diagnostic';
import type { Doubt } from '../warnings/doubt';
import type { Variant } from '../file';
import { amountOf, itemsOf, valueAt, type Value } from '../check/value';
import { editsFor, fixOf, type Written } from './edits';
import { writtenDirections } from './parts';

/** The fix runs on for half as long again, so that the last change has time to show. */
const ROOM_AFTER = 1.5;

/** `ends` are the keys that end the run too early, each with its value if it has one. */
function lengthen(ends: [string, Value | undefined][], until: number, { text, root }: Written): Fix | undefined {
  const time = formatTime(Number(until.toPrecision(2)));
  const edits = ends.flatMap(([key, value]) => {
    if (!value) return editsFor(text, root, { [key]: time });
    // A value of a sweep's range stands nowhere in the text.
    const { node } = value;
    const isWritten = node.kind === 'scalar' && !text.slice(node.span.start, node.span.end).includes(':');
    return isWritten ? { ...node.span, text: time } : undefined;
  });
  return fixOf(`Set ${ends.map(([key]) => key).join(' and ')} to ${time}`, edits);
}

export function* lateChanges(run: Variant, file: Written): Generator<Doubt> {
  const { scenario, written } = run;
  const times = [...writtenDirections(run)]
    .flatMap(({ value }) => itemsOf(valueAt(value, ['changes'])))
    .map((change) => valueAt(change, ['at'])!)
    .map((at) => ({ span: at.node.span, time: amountOf(at)!.value }));
  if (scenario.model !== 'packets' || times.length === 0) return;
  const lastFlow = scenario.flows.reduce((last, flow) => (flow.stop > last.stop ? flow : last));
  const latest = times.reduce((most, { time }) => Math.max(most, time), 0);
  const duration = valueAt(written, ['duration']);
  const ends: [string, Value | undefined][] = [];
  if (scenario.duration <= latest) ends.push(['duration', duration]);
  if (lastFlow.stop <= latest) ends.push(['stop', valueAt(written, ['flows', lastFlow.group, 'stop'])]);
  const fix = lengthen(ends, ROOM_AFTER * latest, file);
  const end = Math.min(scenario.duration, lastFlow.stop);
  const [why, remedy] =
    end < scenario.duration
      ? [', when the last flow stops', 'its `stop`']
      : [duration ? '' : ' by default', 'the `duration`'];
  for (const { span, time } of times) {
    const message = `The run ends at ${formatTime(end)}${why}, so the change at ${formatTime(time)} does nothing. Raise ${remedy}, or make the change earlier.`;
    yield { code: 'late-change', span, message: time >= end && message, fix };
  }
}
