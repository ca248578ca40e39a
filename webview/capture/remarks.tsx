// What a reader should know of the capture's file itself.
import type { VNode } from 'preact';
import { plural } from '../../src/units/format';
import { worded } from '../shell/parts';
import { capture, isTight } from '../shell/state';

export function Remarks(): VNode | null {
  const summary = capture.value?.summary;
  if (!summary || isTight.value) return null;
  const { cutOff, packets, remarks } = summary;
  const cut = `The file ends in mid-packet, after ${plural(packets, 'whole packet')}. The transfer may have gone on.`;
  const all = cutOff ? [cut, ...remarks] : remarks;
  if (all.length === 0) return null;
  return (
    <ul class="remarks" role="status">
      {all.map((remark) => (
        <li>{worded(remark)}</li>
      ))}
    </ul>
  );
}
