// What happened at the cursor, and why.
import type { VNode } from 'preact';
import { BasisTag } from '../capture/basis';
import { classes, Link, worded } from '../shell/parts';
import { hiddenVariants, moment } from '../shell/state';
import { goTo } from './cursor';
import { ExplanationBlock, When } from './explanation';
import { Strip } from './strip';

const HINT =
  'Click a plot, or press N, to stand at an event and see why it happened. Scroll to zoom, drag to measure a range, and drag with Shift to pan.';

export function EventTab(): VNode {
  const at = moment.value;
  if (!at) return <p class="muted">{HINT}</p>;
  const { variant, trace, causes, segments, counts, meanwhile, witness } = at;
  const others = meanwhile.filter((other) => !hiddenVariants.value.includes(other.variant));
  return (
    <div class="moment">
      <div>
        <ExplanationBlock explanation={at} trace={trace} />
        <ol class={classes('causes', witness !== undefined && 'inferred')}>
          {causes.map(({ row, text }, place) => (
            <li>
              <span class="muted">{place === 0 ? 'Why:' : '←'}</span>
              <Link onClick={() => goTo(variant, row)}>
                {worded(text)}
                {witness && place === 0 && <BasisTag basis="inferred" />}
              </Link>
            </li>
          ))}
        </ol>
      </div>
      <div>
        {segments.length > 0 && <Strip runs={segments} counts={counts} />}
        {others.map((other) => (
          <p class="meanwhile">
            <When trace={other.trace} time={other.time} />
            <Link title={other.why || other.headline} onClick={() => goTo(other.variant, other.row)}>
              {other.headline}
            </Link>
          </p>
        ))}
      </div>
    </div>
  );
}
