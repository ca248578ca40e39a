// The ladder diagram of the packets around the cursor, which takes the place of the plots.
import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Drawing } from '../../src/panel/protocol';
import { WitnessTag } from '../capture/basis';
import { Diagram } from '../shell/drawing';
import { figure, moment, shownRange } from '../shell/state';
import { goTo, move } from './cursor';
import { When } from './explanation';

const HEADING_PIXELS = 16;

function Ladder({ ladder, variant }: { ladder: Drawing; variant: string }): VNode {
  const scroller = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const box = scroller.current!;
    const scale = box.lastElementChild!.clientHeight / ladder.height;
    // More of what led up to the event than of what follows.
    box.scrollTop = ladder.centre! * scale - 0.6 * box.clientHeight;
  }, [ladder]);
  const heading = { ...ladder, height: HEADING_PIXELS, groups: ladder.groups.filter(({ kind }) => kind === 'heading') };
  return (
    <div ref={scroller} class="ladder" tabIndex={0} role="group" aria-label="Ladder diagram">
      <div class="ladder-heading" aria-hidden="true">
        <Diagram drawing={heading} />
      </div>
      <Diagram drawing={ladder} goTo={(row) => goTo(variant, row)} />
    </div>
  );
}

export function PacketsTab(): VNode {
  const at = moment.value;
  const { ladder } = figure.value!;
  useLayoutEffect(() => void (!at && move({ to: 'place', x: shownRange.value.from }, 'pointer')), []);
  return (
    <div class="packets">
      {at && (
        <p class="explanation" title={at.why}>
          <When trace={at.trace} time={at.time} />
          <b>{at.headline}</b>
          <WitnessTag witness={at.witness} />
        </p>
      )}
      {at && ladder && <Ladder ladder={ladder} variant={at.variant} />}
      {ladder === null && <p class="muted">No packets are near this event.</p>}
    </div>
  );
}
