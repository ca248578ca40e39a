// Numbers as people read them. Written without Intl, which is slow to start and differs by locale.

/** Below these, a value is what is left of subtracting two that are equal but for rounding, and reads as 0. */
const DUST = { seconds: 1e-10, bytesOrBits: 1e-6 };

/**
 * Groups thousands with a space and keeps at most `decimals` places: 14 000, 1 066.67. A number below 1 keeps two more
 * digits than that, unless it is so small as to be rounding dust. NaN is a fault and reads as one: where it stands for
 * "no value", the caller must say so.
 */
export function formatNumber(value: number, decimals = 2): string {
  if (Number.isNaN(value)) return 'NaN';
  if (!Number.isFinite(value)) return value > 0 ? 'unlimited' : '−∞';
  const size = Math.abs(value);
  if (size < 10 ** -(decimals + 4)) return '0';
  const places = size < 1 ? decimals + 1 - Math.floor(Math.log10(size)) : decimals;
  // `String` would write a small number with an exponent, and `toFixed` a large one with more digits than it has.
  const digits = size < 1 ? size.toFixed(places).replace(/\.?0+$/, '') : String(Number(size.toFixed(places)));
  const [whole, fraction] = digits.split('.');
  const grouped = whole.replace(/\B(?=(\d{3})+$)/g, ' ');
  return (value < 0 ? '−' : '') + grouped + (fraction ? `.${fraction}` : '');
}

/** What is not a finite number takes no unit. */
const withUnit = (value: number, show: () => string): string => (Number.isFinite(value) ? show() : formatNumber(value));

const significant = (value: number, digits: number): string => formatNumber(Number(value.toPrecision(digits)), 6);

export function formatTime(seconds: number, digits = 5): string {
  if (!Number.isFinite(seconds)) return formatNumber(seconds);
  const size = Math.abs(Number(seconds.toPrecision(digits)));
  if (size < DUST.seconds) return '0 s';
  if (size >= 1) return `${significant(seconds, digits)} s`;
  return size >= 1e-3 ? `${significant(seconds * 1e3, digits)} ms` : `${significant(seconds * 1e6, digits)} µs`;
}

/** A moment on the scenario's clock: always in seconds, so that moments compare at a glance. */
export const formatMoment = (seconds: number): string =>
  withUnit(seconds, () => `${formatNumber(Number(seconds.toFixed(4)), 4)} s`);

function scaled(value: number, units: string[], digits: number): string {
  if (!Number.isFinite(value)) return formatNumber(value);
  const rounded = Math.abs(value) < DUST.bytesOrBits ? 0 : Number(value.toPrecision(digits));
  const power = Math.max(0, Math.min(units.length - 1, Math.floor(Math.log10(Math.abs(rounded) || 1) / 3)));
  return `${significant(rounded / 1000 ** power, digits)} ${units[power]}`;
}

export const formatRate = (bitsPerSecond: number, digits = 4): string =>
  scaled(bitsPerSecond, ['bps', 'kbps', 'Mbps', 'Gbps'], digits);

export const formatSize = (bytes: number, digits = 4): string => scaled(bytes, ['B', 'kB', 'MB', 'GB'], digits);

export const formatBytes = (bytes: number): string => withUnit(bytes, () => `${formatNumber(bytes)} B`);

export const formatEndpoint = ({ address, port }: { address: string; port: number }): string =>
  `${address.includes(':') ? `[${address}]` : address}:${port}`;

export const formatShare = (share: number): string => withUnit(share, () => `${significant(share * 100, 3)}%`);

export const plural = (count: number, noun: string): string =>
  withUnit(count, () => `${formatNumber(count)} ${noun}${formatNumber(count) === '1' ? '' : 's'}`);

/**
 * A template whose numbers are formatted: sentence`cwnd = ${14000} B` reads "cwnd = 14 000 B". With no limit it reads
 * "cwnd = unlimited", without the unit.
 */
export function sentence(parts: TemplateStringsArray, ...values: (number | string)[]): string {
  const texts = values.map((value) => (typeof value === 'number' ? formatNumber(value) : value));
  return parts.reduce(
    (text, part, i) => text + texts[i - 1] + (values[i - 1] === Infinity ? part.replace(/^ B\b/, '') : part),
  );
}
