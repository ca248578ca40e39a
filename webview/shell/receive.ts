// What each message does to the state.
import { batch } from '@preact/signals';
import type { Figure, Overview, Problem, ToPage } from '../../src/panel/protocol';
import { showConnections } from '../capture/connections';
import { showEpisodes } from '../capture/episodes';
import { forgetComparison, showComparison } from '../compare/comparison';
import { arrive, focusOn, followFocus, leave, move, refreshCursor } from '../moment/cursor';
import { showEvents } from '../moment/event-list';
import { hidePointer, showExplanation, showValues } from '../plots/pointer';
import { showMeasured } from '../plots/selection';
import { hasSweep, receiveSweep } from '../sweep/state';
import { rasterize } from './export';
import { post } from './host';
import { settleSliders } from './sliding';
import {
  capture,
  choices,
  choose,
  figure,
  isCapture,
  isEdited,
  isExercise,
  isStale,
  overview,
  progress,
  selection,
  tab,
  trouble,
} from './state';
import { isTabOffered } from './tabs';
import { isLatestView } from './view';

function showProblems(heading: string, problems: Problem[]): void {
  progress.value = null;
  trouble.value = { heading, problems };
}

function showFigure(id: number, next: Figure): void {
  const { range } = choices.value;
  const before = figure.value;
  figure.value = next;
  hidePointer();
  if (before && before.axis !== next.axis) {
    selection.value = null;
    refreshCursor();
    forgetComparison();
  }
  if (!isLatestView(id)) return;
  // An edit has left the zoom with nothing to show.
  if (range && range.from !== next.from) choose({ range: null });
  followFocus(next);
}

/** No time or row of one connection means anything in another. */
function forgetPlace(): void {
  leave();
  selection.value = null;
  choose({ range: null });
}

function showRuns(next: Overview): void {
  const before = overview.value;
  if (isCapture.value && before?.observed?.connection.id !== next.observed?.connection.id) forgetPlace();
  if (!before && (capture.value?.summary?.connections ?? 0) > 1) tab.value = 'connections';
  // Whoever edits `plots` wants to see them.
  if (before && String(before.plots) !== String(next.plots)) choose({ panes: null, maximised: null });
  overview.value = next;
  isStale.value = false;
  progress.value = trouble.value = null;
  if (tab.value && !isTabOffered(tab.value)) tab.value = null;
  if (isExercise.value) tab.value ??= 'flows';
  settleSliders(next.slid);
  forgetComparison();
  refreshCursor();
}

function handle(message: ToPage): void {
  switch (message.type) {
    case 'sweep-opened':
      // Until the run has loaded, the plots are those of another.
      isStale.value = message.run !== null;
      document.body.dataset.stale = String(isStale.value);
      progress.value = trouble.value = null;
      return receiveSweep(message);
    case 'sweep-plan':
    case 'sweep-update':
    case 'sweep-end':
      return receiveSweep(message);
    case 'capture':
      trouble.value = null;
      return void (capture.value = { summary: message.summary });
    case 'capture-list':
      return showConnections(message.list);
    case 'capture-fitted':
      return void (progress.value = null);
    case 'episodes':
      return showEpisodes(message.id, message.list);
    case 'save':
      return post(message);
    case 'rasterize':
      return void rasterize(message.name, message.svg).then(post, (error: Error) =>
        receive({ type: 'export-failed', message: error.message }),
      );
    case 'export-failed':
      return showProblems('Not exported.', [message]);
    case 'progress':
      return void (progress.value = message);
    case 'edited':
      return void (isEdited.value = message.isAhead);
    case 'loaded':
      showRuns(message.overview);
      return showFigure(message.id, message.figure);
    case 'failed':
      if (isCapture.value) return showProblems(overview.value ? '' : 'Nothing to plot.', message.problems);
      isStale.value = true;
      settleSliders(null);
      return showProblems(
        overview.value || hasSweep.value ? 'Stale: these plots are from the last good run.' : 'No plots yet.',
        message.problems,
      );
    case 'figure':
      return showFigure(message.id, message.figure);
    case 'values':
      return showValues(message.id, message.readings);
    case 'explanation':
      return showExplanation(message.id, message.explanation);
    case 'measured':
      return showMeasured(message.id, message.rows);
    case 'move':
      return move(message.move, message.byDebugger ? 'debugger' : 'user');
    case 'focus':
      return focusOn(message.trace);
    case 'show-comparison':
      return void (tab.value = 'compare');
    case 'take-keyboard':
      return window.focus();
    case 'comparison':
      return showComparison(message.id, message.comparison);
    case 'leave':
      return leave();
    case 'moment':
      return arrive(message.id, message.moment);
    case 'events':
      return showEvents(message.id, message.slice);
    case 'error':
      if (message.request === 'seek') arrive(message.id, null);
      return showProblems('That could not be shown.', [message]);
  }
}

export function receive(message: ToPage): void {
  batch(() => handle(message));
}
