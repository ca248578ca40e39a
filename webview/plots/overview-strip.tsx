// The whole run in a low strip, with the view as a window on it.
import type { TargetedEvent, VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { OVERVIEW_ROLES, projectionOf } from '../../src/analysis/plot/style';
import type { Figure, Range } from '../../src/panel/protocol';
import { paintSoon } from '../shell/painting';
import { classes } from '../shell/parts';
import { choices, figure, isCapture, moment, pageSize, shownRange } from '../shell/state';
import { theme } from '../shell/theme';
import { along, clamp, spanning } from './geometry';
import { cleared, paintLine } from './paint';
import { show, showAll } from './zoom';

/** So near to an end of the window, a drag moves that end. */
const EDGE_PIXELS = 5;
const HELP = 'The whole run. Drag to choose the part in view, or move it; double-click for all.';

function paint(canvas: HTMLCanvasElement, { whole, panes, traces, start, end }: Figure): void {
  const { clientWidth: width, clientHeight: height } = canvas;
  const context = cleared(canvas, width, height);
  const pane = whole ?? panes.at(0);
  if (!pane) return;
  const to = projectionOf(pane, { from: start, to: end }, { left: 0, top: 1, width, height: height - 2 });
  for (const line of pane.lines.filter(({ role }) => OVERVIEW_ROLES.includes(role))) {
    const role = line.role === 'share' ? 'share' : 'sending';
    paintLine(context, { ...line, role }, traces[line.trace].pen, to);
  }
}

/** What a drag that began at `start` does to the view. `slack` is how far from an end still counts as on it. */
function dragOf(start: number, view: Range | null, slack: number): (x: number) => void {
  const between = (fixed: number) => (x: number) => show(Math.min(fixed, x), Math.max(Math.abs(x - fixed), slack));
  if (!view || start < view.from - slack || start > view.to + slack) return between(start);
  const isWide = view.to - view.from > 3 * slack;
  if (isWide && start < view.from + slack) return between(view.to);
  if (isWide && start > view.to - slack) return between(view.from);
  return (x) => show(view.from + x - start, view.to - view.from);
}

export function OverviewStrip(): VNode | null {
  const canvas = useRef<HTMLCanvasElement>(null);
  const drag = useRef<{ clientX: number; to: (x: number) => void; hasMoved: boolean }>(null);
  const shown = figure.value!;
  useLayoutEffect(
    () => paintSoon(() => canvas.current && paint(canvas.current, shown)),
    [shown, theme.value, pageSize.value.width],
  );
  if (shown.classroom) return null;
  const run = { from: shown.start, to: shown.end };
  const length = run.to - run.from;
  const { range } = choices.value;

  function xOf({ clientX }: PointerEvent): number {
    const { left, width } = canvas.current!.getBoundingClientRect();
    return clamp(run.from + ((clientX - left) / width) * length, run);
  }

  function onPointerDown(event: TargetedEvent<HTMLElement, PointerEvent>): void {
    if (event.button !== 0) return;
    const slack = (EDGE_PIXELS / canvas.current!.clientWidth) * length;
    drag.current = { clientX: event.clientX, to: dragOf(xOf(event), range, slack), hasMoved: false };
    event.currentTarget.setPointerCapture(event.pointerId);
  }

  function onPointerMove(event: PointerEvent): void {
    const { current } = drag;
    if (current && (current.hasMoved ||= Math.abs(event.clientX - current.clientX) > 2)) current.to(xOf(event));
  }

  function onPointerUp(event: PointerEvent): void {
    if (range && drag.current?.hasMoved === false)
      show(xOf(event) - (range.to - range.from) / 2, range.to - range.from);
    drag.current = null;
  }

  return (
    <div class={classes('overview', range !== null && 'zoomed')} title={HELP} aria-hidden="true">
      <span>{isCapture.value ? 'all' : 'run'}</span>
      <div
        {...{ onPointerDown, onPointerMove, onPointerUp }}
        onPointerCancel={() => (drag.current = null)}
        onDblClick={showAll}
      >
        <canvas ref={canvas} />
        <div class="window" style={spanning(shownRange.value, run)} />
        {moment.value && <div class="here" style={{ left: along(clamp(moment.value.x, run), run) }} />}
      </div>
    </div>
  );
}
