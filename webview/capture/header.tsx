// The head of a capture's page: the connection on show, the lead of its verdict, and the way to a scenario.
import type { VNode } from 'preact';
import { formatNumber, formatSize, plural } from '../../src/units/format';
import { post } from '../shell/host';
import { classes, Link, worded } from '../shell/parts';
import { capture, isTight, observed, progress, tab } from '../shell/state';
import { BasisTag } from './basis';

const WHAT_IF = 'Write a scenario that behaves like this connection, and open it with the capture over its plots';

function Totals(): VNode {
  const { id, bytes, retransmits } = observed.value!.connection;
  const count = capture.value!.summary?.connections ?? 1;
  return (
    <p class="muted">
      {`${formatSize(bytes, 3)}, ${plural(retransmits ?? 0, 'segment')} resent. `}
      {count > 1 && (
        <Link onClick={() => (tab.value = 'connections')}>{`Connection ${id} of ${formatNumber(count)}`}</Link>
      )}
    </p>
  );
}

export function CaptureHeader(): VNode {
  const { connection, verdict } = observed.value!;
  const [lead, ...rest] = verdict;
  return (
    <header class={classes('capture', isTight.value && 'tight')}>
      <div class="ends">
        <h1>{`${connection.sender} → ${connection.receiver}`}</h1>
        <Totals />
        <button
          type="button"
          class="primary"
          title={WHAT_IF}
          disabled={progress.value !== null}
          onClick={() => post({ type: 'what-if' })}
        >
          What if…
        </button>
      </div>
      {lead && !isTight.value && (
        <p class="lead">
          <BasisTag basis={lead.basis} />
          <b>{worded(lead.text)}</b>
          {rest.length > 0 && (
            <Link title="The rest of the verdict" onClick={() => (tab.value = 'verdict')}>{`${rest.length} more`}</Link>
          )}
        </p>
      )}
    </header>
  );
}
