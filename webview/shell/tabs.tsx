// The area under the plots. Choosing the open tab closes it, which gives its room back to the plots.
import type { VNode } from 'preact';
import { formatNumber } from '../../src/units/format';
import { Connections } from '../capture/connections';
import { Episodes, episodeCount } from '../capture/episodes';
import { Verdict } from '../capture/verdict';
import { CompareTab } from '../compare/compare-tab';
import { SharingTab } from '../compare/sharing-tab';
import { EventList } from '../moment/event-list';
import { EventTab } from '../moment/event-tab';
import { ExerciseTables } from '../moment/exercise';
import { PacketsTab } from '../moment/packets-tab';
import { classes } from './parts';
import { Expectations, FlowTable, LinkTable } from './results';
import { capture, isCapture, isExercise, isTight, observed, overview, tab, variants, type TabId } from './state';

interface Tab {
  label: () => string;
  Body: () => VNode;
  isOffered?: () => boolean;
}

const hasPackets = (): boolean => !isExercise.value;
const hasScenario = (): boolean => !isCapture.value;
const failures = (): number => overview.value!.expectations.filter(({ passed }) => !passed).length;

const TABS: Record<TabId, Tab> = {
  connections: {
    label: () => `Connections (${formatNumber(capture.value?.summary?.connections ?? 0)})`,
    Body: Connections,
    isOffered: () => isCapture.value,
  },
  verdict: { label: () => 'Verdict', Body: Verdict, isOffered: () => isCapture.value },
  episodes: {
    label: () => (isCapture.value ? `Episodes (${formatNumber(episodeCount())})` : 'Capture'),
    Body: Episodes,
    isOffered: () => observed.value !== null,
  },
  event: { label: () => 'Event', Body: EventTab },
  packets: { label: () => 'Packets', Body: PacketsTab, isOffered: hasPackets },
  events: { label: () => 'Events', Body: EventList },
  compare: { label: () => 'Compare', Body: CompareTab, isOffered: hasScenario },
  sharing: {
    label: () => 'Sharing',
    Body: SharingTab,
    isOffered: () => variants.value.some(({ metrics }) => metrics.flows.length > 1),
  },
  flows: {
    label: () => (isExercise.value ? 'Table' : 'Flows'),
    Body: () => (isExercise.value ? <ExerciseTables /> : <FlowTable />),
  },
  links: { label: () => 'Links', Body: LinkTable, isOffered: () => hasPackets() && hasScenario() },
  expect: {
    label: () =>
      `Expectations${failures() > 0 ? ` ✗ ${failures()}` : overview.value!.expectations.length > 0 ? ' ✓' : ''}`,
    Body: Expectations,
    isOffered: hasScenario,
  },
};

export const isTabOffered = (id: TabId): boolean => TABS[id].isOffered?.() ?? true;

function Handle({ id }: { id: TabId }): VNode {
  const name =
    id === 'expect' ? `Expectations: ${failures()} of ${overview.value!.expectations.length} failed` : undefined;
  return (
    <button
      type="button"
      class={classes(id === 'expect' && failures() > 0 && 'failed')}
      aria-label={name}
      title={name}
      aria-expanded={tab.value === id}
      onClick={() => (tab.value = tab.value === id ? null : id)}
    >
      {TABS[id].label()}
    </button>
  );
}

export function Tabs(): VNode {
  const id = tab.value;
  const open = id && TABS[id];
  return (
    <footer data-tab={id} class={classes(isTight.value && 'tight')}>
      <div class="tabs">
        {(Object.keys(TABS) as TabId[]).filter(isTabOffered).map((each) => (
          <Handle key={each} id={each} />
        ))}
      </div>
      {open && (
        <div key={id} class="tab-body" role="region" tabIndex={0} aria-label={open.label()}>
          <open.Body />
        </div>
      )}
    </footer>
  );
}
