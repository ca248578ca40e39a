// The choices of what to draw.
import type { VNode } from 'preact';
import type { ExportFormat } from '../../src/panel/protocol';
import { CAPTURE_FORMATS, EXPORT_LABELS } from '../../src/units/export-labels';
import { GhostSwitches, SideBySide } from '../compare/switches';
import { PlotMenu } from '../plots/menu';
import { inEditor, post } from './host';
import { LabelledSelect } from './parts';
import { SliderButtons } from './sliders';
import { isTextBroken } from './sliding';
import { choose, figure, hasPlots, isCapture, isRacing, isSlid, isTight, mode, variants } from './state';

/** A report leaves itself out. */
const FORMATS = Object.entries(EXPORT_LABELS).filter(([format]) => inEditor || format !== 'html');

function exportChosen({ currentTarget: menu }: { currentTarget: HTMLSelectElement }): void {
  post({ type: 'export', format: menu.value as ExportFormat });
  menu.selectedIndex = 0;
}

export const ExportMenu = ({ only }: { only?: ExportFormat[] }): VNode => (
  <select class="export" aria-label="Export" onChange={exportChosen}>
    <option hidden>Export</option>
    {FORMATS.filter(([format]) => only?.includes(format as ExportFormat) ?? true).map(([value, label]) => (
      <option value={value}>{label}</option>
    ))}
  </select>
);

function Focus(): VNode | null {
  const { traces, focus } = figure.value!;
  const offered = traces.filter(({ variant }) => variants.value.some(({ name }) => name === variant));
  if (offered.length < 2) return null;
  return (
    <LabelledSelect
      label="Details of"
      options={offered.map(({ label }) => label)}
      chosen={offered.indexOf(traces[focus])}
      pick={(place) => choose({ focus: offered[place] })}
    />
  );
}

export function Toolbar(): VNode {
  const hasGhosts = inEditor && !isCapture.value && (!isTight.value || mode.value === 'compare');
  return (
    <div class="toolbar" role="group" aria-label="View">
      {hasPlots.value && <PlotMenu />}
      {!isRacing.value && <Focus />}
      {hasPlots.value && <SideBySide />}
      {isSlid.value && !isTextBroken.value ? <SliderButtons /> : hasGhosts && <GhostSwitches />}
      <ExportMenu only={isCapture.value ? CAPTURE_FORMATS : undefined} />
    </div>
  );
}
