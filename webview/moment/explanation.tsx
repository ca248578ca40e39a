import type { VNode } from 'preact';
import type { Explanation, Trace } from '../../src/panel/protocol';
import { formatMoment, formatNumber } from '../../src/units/format';
import { WitnessTag } from '../capture/basis';
import { PenLabel } from '../plots/legend';
import { worded } from '../shell/parts';
import { isExercise } from '../shell/state';

export const Rules = ({ lines, areMarked }: { lines: string[]; areMarked?: boolean }): VNode => (
  <ul class="rules">
    {lines.map((rule) => rule && <li>{areMarked ? <mark>{worded(rule)}</mark> : worded(rule)}</li>)}
  </ul>
);

export const When = ({ trace, time }: { trace: Trace; time: number }): VNode => (
  <>
    <PenLabel pen={trace.pen} label={trace.label} />
    {/* An exercise goes by rounds or samples, which its headlines name. */}
    {isExercise.value ? ': ' : ` at ${formatMoment(time)}: `}
  </>
);

/** `count` events fall on the same spot of a plot. */
export function ExplanationBlock({
  explanation,
  trace,
  count = 1,
}: {
  explanation: Explanation;
  trace: Trace;
  count?: number;
}): VNode {
  const { time, headline, why, witness } = explanation;
  return (
    <div class="explanation">
      <p>
        <When trace={trace} time={time} />
        <b>{headline}</b>
        <WitnessTag witness={witness} />
        {count > 1 && ` (and ${formatNumber(count - 1)} more on this spot)`}
      </p>
      <Rules lines={why.split('\n')} />
    </div>
  );
}
