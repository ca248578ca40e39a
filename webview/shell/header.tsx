// The title, and the variants and flows as switches with their main numbers.
import { computed } from '@preact/signals';
import type { VNode } from 'preact';
import type { Pen, VariantOverview } from '../../src/panel/protocol';
import { PenLabel, VariantLabel } from '../plots/legend';
import { classes, Switch, Table, toggled, worded } from './parts';
import {
  choices,
  choose,
  hasPlots,
  hiddenVariants,
  hideVariants,
  isByFlow,
  isExercise,
  isTight,
  mode,
  overview,
  variants,
} from './state';
import { columnsOf, tcpFlowsOf } from './totals';

/** From this many flows on, one switch sets them all. */
const MANY_FLOWS = 6;

const hiddenFlows = computed(() => choices.value.hiddenFlows);

const flows = computed(
  () =>
    new Map<string, Pen>(
      variants.value.flatMap(({ metrics, pens }) =>
        metrics.flows.map(({ name }, at) => [name, { ...pens[at], ghost: false }]),
      ),
    ),
);

function VariantSwitch({ variant: { name, pens } }: { variant: VariantOverview }): VNode {
  const hidden = hiddenVariants.value;
  return (
    <Switch isOn={!hidden.includes(name)} set={(isOn) => hideVariants(toggled(hidden, name, !isOn))}>
      <VariantLabel pen={pens[0]} name={name} />
    </Switch>
  );
}

function Totals(): VNode {
  const all = variants.value;
  const names = [...flows.value.keys()];
  const isShared = names.length > 1;
  const isPlain = all.length === 1 && all[0].name === 'default';
  const together = [0, names.length].includes(tcpFlowsOf(all[0]).length) ? `All ${names.length}` : 'TCP';
  const lone = isPlain ? (isShared ? together : names[0]) : all[0].name;
  const columns = columnsOf(all, overview.value!.plots, isShared);
  const corner = isPlain ? (isShared ? 'Flows' : 'Flow') : 'Variant';
  const rows = all.map((variant) => [
    all.length > 1 ? <VariantSwitch variant={variant} /> : lone,
    ...columns
      .map(({ read }) => read(variant))
      .map((cell) => (cell.startsWith('≈') ? <i title="Inferred from the capture">{cell}</i> : cell)),
  ]);
  return (
    <div class="variants">
      <Table
        headings={[corner, ...columns.map(({ heading, help }) => <span title={help}>{heading}</span>)]}
        rows={rows}
      />
    </div>
  );
}

function FlowSwitches(): VNode {
  const names = [...flows.value.keys()];
  const hidden = hiddenFlows.value;
  const off = names.filter((name) => hidden.includes(name)).length;
  const isMany = names.length >= MANY_FLOWS;
  // Among several variants, a flow is known by its pattern, or by its colour if the colours are the flows'.
  const penFor = (pen: Pen): Pen =>
    variants.value.length > 1 ? { ...pen, colour: isByFlow.value ? pen.dash : -1 } : pen;
  const longest = names.reduce((most, { length }) => Math.max(most, length), 0);
  return (
    <div
      class={classes('flows', isMany && 'many')}
      role="group"
      aria-label="Flows"
      style={{ '--name': `${longest}ch` }}
    >
      {isMany && (
        <label>
          <input
            type="checkbox"
            aria-label="All flows"
            checked={off === 0}
            indeterminate={off > 0 && off < names.length}
            onChange={({ currentTarget }) => choose({ hiddenFlows: currentTarget.checked ? [] : names })}
          />
          All
        </label>
      )}
      {[...flows.value].map(([name, pen]) => (
        <Switch isOn={!hidden.includes(name)} set={(isOn) => choose({ hiddenFlows: toggled(hidden, name, !isOn) })}>
          <PenLabel pen={penFor(pen)} label={name} />
        </Switch>
      ))}
    </div>
  );
}

export function Header(): VNode {
  const { title, description, observed } = overview.value!;
  const hasTotals = !isExercise.value && (!isTight.value || mode.value === 'compare');
  const hasNames = !hasTotals && variants.value.length > 1;
  return (
    <header class={classes(isTight.value && 'tight')}>
      <h1 class={classes(isTight.value && hasNames && 'spoken')}>{title}</h1>
      {observed?.agreement && !isTight.value && <p class="agreement">{worded(observed.agreement)}</p>}
      {!isTight.value && <p class="description">{description}</p>}
      {hasTotals && <Totals />}
      {hasNames && (
        <div class="flows" role="group" aria-label="Variants">
          {variants.value.map((variant) => (
            <VariantSwitch variant={variant} />
          ))}
        </div>
      )}
      {flows.value.size > 1 && !isExercise.value && hasPlots.value && <FlowSwitches />}
    </header>
  );
}
