// The tab that lists what is worth a look in a capture, each with its evidence and its frame.
import { signal } from '@preact/signals';
import type { VNode } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import type { Episode, EpisodeQuery, Excerpt, PlacedEpisode } from '../../src/panel/protocol';
import { formatMoment, formatNumber } from '../../src/units/format';
import { goTo } from '../moment/cursor';
import { post } from '../shell/host';
import { cellsOf, Link, Select, Table, worded } from '../shell/parts';
import { observed, position } from '../shell/state';
import { BasisTag } from './basis';
import { PAGE_LENGTH, Pager } from './pager';

const NAMES: Record<Episode['kind'], string> = {
  recovery: 'Recovery',
  timeout: 'Timeout',
  probe: 'Probe',
  needless: 'Needless resend',
  'zero-window': 'Zero window',
  pause: 'Pause',
};

const NONE = 'The capture shows no recovery, timeout, probe, needless retransmission, zero window or pause.';

const query = signal<Omit<EpisodeQuery, 'count'>>({ kind: null, first: 0 });
const list = signal<Excerpt<PlacedEpisode> | null>(null);
let latest = 0;

export function showEpisodes(id: number, answer: Excerpt<PlacedEpisode>): void {
  if (id === latest) list.value = answer;
}

export const episodeCount = (): number => Object.values(observed.value!.episodes).reduce((sum, each) => sum + each, 0);

function Row({ kind, time, frame, evidence, basis, row }: PlacedEpisode): VNode {
  const { variant } = observed.value!;
  const isHere = position.value?.variant === variant && position.value.row === row;
  return (
    <tr data-row={row} aria-current={isHere} onClick={() => goTo(variant, row)}>
      {cellsOf([
        // For the keyboard. Its click reaches the row.
        <Link>{NAMES[kind]}</Link>,
        formatMoment(time),
        frame,
        <BasisTag basis={basis} />,
        worded(evidence),
      ])}
    </tr>
  );
}

export function Episodes(): VNode {
  const { episodes } = observed.value!;
  const kinds = Object.keys(episodes) as Episode['kind'][];
  const kind = kinds.find((each) => each === query.value.kind) ?? null;
  const shown = list.value;
  useLayoutEffect(
    () => post({ type: 'episodes', id: ++latest, query: { kind, first: query.value.first, count: PAGE_LENGTH } }),
    [query.value, episodes],
  );
  if (kinds.length === 0) return <p class="muted">{NONE}</p>;
  return (
    <div class="listing episodes">
      <div class="toolbar">
        <Select
          label="Kind of episode"
          options={['All episodes', ...kinds.map((each) => `${NAMES[each]} (${formatNumber(episodes[each]!)})`)]}
          chosen={kind === null ? 0 : kinds.indexOf(kind) + 1}
          pick={(place) => (query.value = { kind: kinds[place - 1] ?? null, first: 0 })}
        />
        {shown && <Pager list={shown} turnTo={(first) => (query.value = { kind, first })} />}
      </div>
      <div key={shown?.first} class="rows">
        <Table headings={['Episode', 'Time', 'Frame', '', 'Evidence']}>{shown?.items.map(Row)}</Table>
      </div>
    </div>
  );
}
