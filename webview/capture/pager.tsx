// Turns the pages of a list that may be too long to send whole.
import type { VNode } from 'preact';
import type { Excerpt } from '../../src/panel/protocol';
import { formatNumber } from '../../src/units/format';
import { Button } from '../shell/parts';

export const PAGE_LENGTH = 100;

export function Pager({ list, turnTo }: { list: Excerpt<unknown>; turnTo: (first: number) => void }): VNode | null {
  const { first, total, items } = list;
  if (total <= PAGE_LENGTH) return null;
  const end = first + items.length;
  return (
    <>
      <Button onClick={() => turnTo(Math.max(0, first - PAGE_LENGTH))}>Previous</Button>
      <Button onClick={() => end < total && turnTo(end)}>Next</Button>
      <span class="muted">{`${formatNumber(first + 1)} to ${formatNumber(end)} of ${formatNumber(total)}`}</span>
    </>
  );
}
