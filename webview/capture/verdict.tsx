// The tab with what a capture says in words.
import type { VNode } from 'preact';
import { worded } from '../shell/parts';
import { observed } from '../shell/state';
import { BasisTag } from './basis';

export function Verdict(): VNode {
  // The lead is at the head of the page.
  const statements = observed.value!.verdict.slice(1);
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
