// Progress, what went wrong, and that the text has moved on.
import type { VNode } from 'preact';
import type { FromPage, Problem } from '../../src/panel/protocol';
import { inEditor, post } from './host';
import { Button, classes, Link, worded } from './parts';
import { isCapture, isEdited, isLoaded, progress, trouble } from './state';

const run = (): void => post({ type: 'run' });

/** What to call a problem's place, and the message that opens it. */
function placeOf({ place, inFile }: Problem): { label: string; reveal: FromPage } | undefined {
  if (inFile)
    return { label: `${inFile.path.replace(/^\.\//, '')}:${inFile.line}`, reveal: { type: 'reveal', inFile } };
  return place && { label: `Line ${place.line}:${place.column}`, reveal: { type: 'reveal', span: place.span } };
}

function Item(problem: Problem): VNode {
  const place = placeOf(problem);
  return (
    <li>
      {place && inEditor ? <Link onClick={() => post(place.reveal)}>{place.label}</Link> : place?.label}
      {place && ' '}
      {worded(problem.message)}
    </li>
  );
}

function Status(): VNode | null {
  if (progress.value !== null)
    return (
      <div key="running" class={classes('pill running', !isLoaded.value && 'alone')}>
        {progress.value.isFitting ? 'Fitting a scenario' : isCapture.value ? 'Reading the capture' : 'Running'}
        <progress aria-label="Progress of the run" value={progress.value.share} />
        <Button onClick={() => post({ type: 'cancel' })}>Cancel</Button>
      </div>
    );
  if (!isEdited.value || trouble.value) return null;
  return (
    <div class="pill edited" role="status">
      The text has changed. Save, or <Link onClick={run}>run it now</Link>
    </div>
  );
}

export function Notices(): VNode {
  const { heading, problems } = trouble.value ?? {};
  return (
    <>
      <Status />
      {problems && (
        <div class="problems" role="alert">
          <b>{heading}</b>
          <ul>{problems.map(Item)}</ul>
          {!problems.some(placeOf) && <Button onClick={run}>{isCapture.value ? 'Read again' : 'Run again'}</Button>}
        </div>
      )}
    </>
  );
}
