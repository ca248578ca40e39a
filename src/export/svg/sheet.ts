// A white sheet for a slide or a paper: a title, and under it strips of keys and plots.
import { shortened } from '../../units/text-width';
import { setKeys, type Key } from './legend';
import { escapeXml, FONT_SIZE, INK, moved, PAPER, tag, text } from './parts';

export interface Sheet {
  title: string;
  width: number;
  /** By default, enough for the plots. It grows if they would be too low to read. */
  height?: number;
}

export interface Strip {
  /** Without its plot. */
  height: number;
  /** The plots share what the sheet has left. */
  hasPlot?: boolean;
  draw(top: number, plotHeight: number): string;
}

export const DEFAULT_WIDTH = 900;
export const MARGIN = { left: 68, right: 24, top: 10, bottom: 6 };
const TITLE_SIZE = 17;

export const gap = (height: number): Strip => ({ height, draw: () => '' });

export function keyStrip(keys: Key[], { width }: Sheet, left = MARGIN.left): Strip {
  const { markup, height } = setKeys(keys, width - left - MARGIN.right);
  return { height, draw: (top) => (markup ? moved(left, top, markup) : '') };
}

export interface Layout {
  /** Where the title starts. */
  left?: number;
  /** Of each plot: where the sheet has no height of its own, and at least. */
  usual?: number;
  lowest?: number;
}

export function sheetSvg({ title, width, height }: Sheet, strips: Strip[], layout: Layout): string {
  const { left = MARGIN.left, usual = 0, lowest = 50 } = layout;
  let top = MARGIN.top + (title ? TITLE_SIZE + 12 : 0);
  const frame = strips.reduce((sum, strip) => sum + strip.height, top + MARGIN.bottom);
  const plots = strips.filter(({ hasPlot }) => hasPlot).length;
  const plotHeight = height === undefined || plots === 0 ? usual : Math.max(lowest, (height - frame) / plots);
  const total = Math.round(frame + plotHeight * plots);
  const heading = shortened(title, width - left - MARGIN.right, TITLE_SIZE * 1.1);
  const parts = [
    tag('title', {}, escapeXml(title)),
    tag('rect', { width, height: total, fill: PAPER }),
    text(left, MARGIN.top + TITLE_SIZE, heading, { 'font-size': TITLE_SIZE, 'font-weight': 'bold' }),
  ];
  for (const strip of strips) {
    parts.push(strip.draw(top, plotHeight));
    top += strip.height + (strip.hasPlot ? plotHeight : 0);
  }
  const root = {
    xmlns: 'http://www.w3.org/2000/svg',
    width,
    height: total,
    viewBox: `0 0 ${width} ${total}`,
    role: 'img',
    fill: INK,
    'font-family': 'Helvetica, Arial, sans-serif',
    'font-size': FONT_SIZE,
    'stroke-linejoin': 'bevel',
  };
  return tag('svg', root, `\n${parts.join('')}`);
}
