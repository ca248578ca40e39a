// Which plots are drawn, and in what units.
import { batch } from '@preact/signals';
import type { VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { isStandard, PANE_IDS, ROUND_TRIP } from '../../src/analysis/plot/style';
import type { PaneId } from '../../src/panel/protocol';
import { LabelledSelect, Link, Switch, toggled } from '../shell/parts';
import { choices, choose, figure, isCapture, isTight, keptPane, overview, pickedSection, tab } from '../shell/state';
import { hasOnePlot } from '../shell/view';

const UNITS = ['segments', 'bytes'] as const;
const AXES = ['time', 'rounds'] as const;

/** A capture shows no queue, and is of one flow. */
const CAPTURE_PANES: PaneId[] = ['window', 'timer', 'sequence', 'rate'];

function nameOf(id: PaneId): string {
  if (id === 'timer' && isCapture.value) return ROUND_TRIP;
  return isStandard(id) ? id[0].toUpperCase() + id.slice(1) : id;
}

/** Where a tab leaves room for one plot, the list chooses that one. */
function PaneList(): VNode {
  const { panes, maximised } = choices.value;
  const all = panes ?? overview.value!.plots;
  const lone = maximised ?? (hasOnePlot.value ? (keptPane.value ?? all[0]) : null);
  const shown = lone ? [lone] : all;
  // A field that an edit has removed stays for as long as it is ticked.
  const offered = [...new Set([...(isCapture.value ? CAPTURE_PANES : PANE_IDS), ...overview.value!.fields, ...shown])];

  function set(id: PaneId, isOn: boolean): void {
    if (isTight.value) keptPane.value = id;
    choose({ maximised: null, ...(!isTight.value && { panes: toggled(shown, id, isOn) }) });
  }

  return (
    <div role="group" aria-label="Plots to show">
      {offered.map((id) => (
        <Switch
          group={isTight.value ? 'plot' : undefined}
          isOn={shown.includes(id)}
          // The last plot stays.
          disabled={!isTight.value && String(shown) === id}
          set={(isOn) => set(id, isOn)}
        >
          {nameOf(id)}
        </Switch>
      ))}
    </div>
  );
}

function showRace(): void {
  batch(() => {
    pickedSection.value = 'race';
    tab.value = 'compare';
  });
}

export function PlotMenu(): VNode {
  const menu = useRef<HTMLDetailsElement>(null);
  useEffect(() => {
    const close = ({ target }: Event): void =>
      void (menu.current!.open &&= target instanceof Node && menu.current!.contains(target));
    const listening = new AbortController();
    // A click outside the panel shows only as the window's blur.
    for (const type of ['pointerdown', 'focusin', 'blur'])
      addEventListener(type, (event) => menu.current && close(event), { signal: listening.signal });
    return () => listening.abort();
  }, []);

  function onKeyDown(event: KeyboardEvent): void {
    if (event.key !== 'Escape' || !menu.current!.open) return;
    event.stopPropagation();
    menu.current!.open = false;
    menu.current!.querySelector('summary')!.focus();
  }

  const { unit, axis, inflation } = choices.value;
  const hasPackets = !figure.value!.classroom;
  return (
    <details ref={menu} class="menu" hidden={figure.value!.axis === 'samples'} onKeyDown={onKeyDown}>
      <summary>Plots</summary>
      <div class="sheet">
        {hasPackets && <PaneList />}
        <div>
          <LabelledSelect
            label="Unit"
            options={[...UNITS]}
            chosen={UNITS.indexOf(unit)}
            pick={(place) => choose({ unit: UNITS[place] })}
          />
          {hasPackets && (
            <>
              <LabelledSelect
                label="Axis"
                options={[...AXES]}
                chosen={AXES.indexOf(axis)}
                pick={(place) => choose({ axis: AXES[place], range: null })}
              />
              {!isCapture.value && (
                <Switch
                  title="Draw what fast recovery adds to cwnd for each duplicate ACK"
                  isOn={inflation}
                  set={(isOn) => choose({ inflation: isOn })}
                >
                  Inflation
                </Switch>
              )}
              {overview.value!.variants.length > 1 && <Link onClick={showRace}>Race: throughput against delay</Link>}
            </>
          )}
        </div>
      </div>
    </details>
  );
}
