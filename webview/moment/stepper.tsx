// The buttons and keys that move the event cursor, and those that zoom.
import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Goal } from '../../src/panel/protocol';
import { formatMoment } from '../../src/units/format';
import { showAll, zoom } from '../plots/zoom';
import { inEditor, post } from '../shell/host';
import { Sign } from '../shell/parts';
import { debugging, isSlid, mode, moment, selection } from '../shell/state';
import { deadEnd, leave, move } from './cursor';

const STEPS: [string, string, Goal][] = [
  ['«', 'Previous congestion event (P)', { to: 'previous' }],
  ['‹', 'Previous event (Shift+P)', { to: 'previous', any: true }],
  ['›', 'Next event (Shift+N)', { to: 'next', any: true }],
  ['»', 'Next congestion event (N)', { to: 'next' }],
];

/** Takes "1.5", "1.5 s" or "200 ms". */
function goToTime(text: string): void {
  const [, number, unit] = /^\s*(\d+\.?\d*|\.\d+)\s*(m?s)?\s*$/.exec(text) ?? [];
  if (number === undefined) deadEnd.value = 'Try 1.5 s or 200 ms.';
  else move({ to: 'time', time: Number(number) / (unit === 'ms' ? 1000 : 1) });
}

/** The debugger's cursor stays for as long as its session. */
const putAway = (): void => void (debugging.value || leave());

function onKey(event: KeyboardEvent, field: HTMLInputElement): void {
  const { key, shiftKey: any, target } = event;
  if (event.ctrlKey || event.metaKey || event.altKey || target instanceof HTMLSelectElement) return;
  const actions: Record<string, (() => void) | undefined> = {
    n: () => move({ to: 'next', any }),
    p: () => move({ to: 'previous', any }),
    g: () => {
      field.focus();
      field.select();
    },
    escape: () => (target === field ? field.blur() : selection.value ? (selection.value = null) : putAway()),
  };
  const action = actions[key.toLowerCase()];
  if (!action) return;
  event.preventDefault();
  action();
}

const ZoomButtons = (): VNode => (
  <span class="buttons zoom" role="group" aria-label="Zoom">
    <Sign name="Zoom out" onClick={() => zoom(2, moment.value?.x)}>
      −
    </Sign>
    <Sign name="Zoom in" onClick={() => zoom(0.5, moment.value?.x)}>
      +
    </Sign>
    <Sign name="Show all of the run" onClick={showAll}>
      All
    </Sign>
  </span>
);

export function Stepper(): VNode {
  const field = useRef<HTMLInputElement>(null);
  const at = moment.value;
  useLayoutEffect(() => {
    const listener = (event: KeyboardEvent): void => onKey(event, field.current!);
    addEventListener('keydown', listener);
    return () => removeEventListener('keydown', listener);
  }, []);
  useLayoutEffect(() => void (field.current!.value = at ? `${Number(at.time.toFixed(6))} s` : ''), [at]);
  return (
    <div class="stepper" role="group" aria-label="Event cursor">
      {STEPS.map(([sign, name, goal]) => (
        <Sign name={name} onClick={() => move(goal)}>
          {sign}
        </Sign>
      ))}
      <input
        ref={field}
        type="text"
        placeholder="go to time"
        aria-label="Go to time (G)"
        title="Go to time (G)"
        onKeyDown={({ key, currentTarget }) => key === 'Enter' && goToTime(currentTarget.value)}
      />
      <span class="muted" role="status">
        {deadEnd.value}
      </span>
      {at && !at.witness && inEditor && !isSlid.value && !debugging.value && (
        <Sign name="Debug from here" onClick={() => post({ type: 'debug', variant: at.variant, row: at.row })}>
          Debug<span class="roomy"> from here</span>
        </Sign>
      )}
      {at && !debugging.value && (
        <Sign name="Put the cursor away (Escape)" onClick={leave}>
          ×
        </Sign>
      )}
      {mode.value !== 'packets' && <ZoomButtons />}
      <span class="spoken" aria-live="polite">
        {at && `${at.trace.label}, ${formatMoment(at.time)}: ${at.headline}`}
      </span>
    </div>
  );
}
