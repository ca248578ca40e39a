// The tab with what a capture says in words.
import type { VNode } from 'preact';
import { worded } from '../shell/parts';
import { isCapture, observed } from '../shell/state';
import { BasisTag } from './basis';

export function Verdict(): VNode {
  // A capture's own page has the lead at its head.
  const statements = observed.value!.verdict.slice(isCapture.value ? 1 : 0);
  return (
    <ul class="statements">
      {statements.map(({ text, basis }) => (
        <li>
          <BasisTag basis={basis} />
          <span>{worded(text)}</span>
        </li>
      ))}
    </ul>
  );
}
