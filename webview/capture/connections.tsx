// The tab that lists a capture's connections, and opens one.
import { signal } from '@preact/signals';
import type { VNode } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import type { Excerpt, ListedConnection } from '../../src/panel/protocol';
import { formatNumber, formatSize } from '../../src/units/format';
import { post } from '../shell/host';
import { cellsOf, Link, Table } from '../shell/parts';
import { capture, observed } from '../shell/state';
import { PAGE_LENGTH, Pager } from './pager';

/** So many are taken in at a glance, and need no filter. */
const FEW = 5;

const query = signal({ filter: '', first: 0 });
const list = signal<Excerpt<ListedConnection> | null>(null);

export const showConnections = (answer: Excerpt<ListedConnection>): void => void (list.value = answer);

function Row({ id, sender, receiver, bytes, retransmits }: ListedConnection): VNode {
  const isShown = id === observed.value!.connection.id;
  const open = (): void => void (isShown || post({ type: 'capture-open', connection: id }));
  return (
    <tr data-row={id} aria-current={isShown} onClick={open}>
      {cellsOf([
        id,
        // For the keyboard. Its click reaches the row.
        <Link>{sender}</Link>,
        receiver,
        formatSize(bytes, 3),
        retransmits === null ? '…' : formatNumber(retransmits),
      ])}
    </tr>
  );
}

export function Connections(): VNode {
  const { summary } = capture.value!;
  const { filter } = query.value;
  const shown = list.value;
  useLayoutEffect(() => post({ type: 'capture-list', ...query.value, count: PAGE_LENGTH }), [query.value, summary]);
  return (
    <div class="listing connections">
      {(filter !== '' || (summary?.connections ?? 0) > FEW) && (
        <div class="toolbar">
          <input
            type="search"
            aria-label="Filter by address or port"
            placeholder="address or port"
            value={filter}
            onInput={({ currentTarget }) => (query.value = { filter: currentTarget.value, first: 0 })}
            // The letters of an address are not the keys that step.
            onKeyDown={(event) => event.key.length === 1 && !event.ctrlKey && !event.metaKey && event.stopPropagation()}
          />
          {shown && <Pager list={shown} turnTo={(first) => (query.value = { filter, first })} />}
          {shown?.total === 0 && <span class="muted">No connection has that in its ends.</span>}
        </div>
      )}
      <div key={shown?.first} class="rows">
        <Table headings={['', 'Sender', 'Receiver', 'Bytes', 'Resent']}>{shown?.items.map(Row)}</Table>
      </div>
    </div>
  );
}
