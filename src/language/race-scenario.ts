// The scenario that comes with a new algorithm.
import type { Files } from '../scenario/files/files';
import { parseAmount } from '../scenario/syntax/quantity';
import { parameterKeysOf } from '../scenario/resolve/parameters';

const rounded = (value: number): number => Number(value.toPrecision(2));

/** From about half of a default to twice it. Undefined for one that has no such range. */
function rangeAround(usual: string): string | undefined {
  const amount = parseAmount(usual);
  const [, digits, unit] = /^([\d.]+)(\s*[\p{L}%].*)?$/u.exec(usual) ?? [];
  const value = Number(digits);
  if (!('unit' in amount) || !(value > 0)) return undefined;
  // A plain fraction is most likely a share, and stays one.
  const most = amount.unit === 'none' && value < 1 ? Math.min(2 * value, 1 - (1 - value) / 10) : 2 * value;
  return `{ from: ${rounded(value / 2)}${unit ?? ''}, to: ${rounded(most)}${unit ?? ''} }`;
}

/** Sets `./NAME.ts`, which `files` has, against its rivals, with a slider for its first parameter. */
export function raceScenario(name: string, rivals: string[], files: Files): string {
  const path = `./${name}.ts`;
  const sliders = Object.entries(parameterKeysOf(path, files)).flatMap(([key, { default: usual = '' }]) => {
    const range = rangeAround(usual);
    return range ? `  tcp.algorithm.${key}: ${range}` : [];
  });
  return [
    `title: ${name} against ${rivals.join(' and ')}`,
    'duration: 20 s',
    'links:',
    '  bottleneck:',
    '    rate: 10 Mbps',
    '    delay: 30 ms',
    '    queue: 25 packets',
    'tcp:',
    `  algorithm: ${path}`,
    'variants:',
    `  ${name}: {}`,
    ...rivals.map((rival) => `  ${rival}: { tcp: { algorithm: ${rival} } }`),
    'plots: [window, queue]',
    'sliders:',
    ...sliders.slice(0, 1),
    '  links.bottleneck.queue: { from: 5 packets, to: 200 packets }',
    '',
  ].join('\n');
}
