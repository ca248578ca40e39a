// Numbers with units, as people type them.
import { DASHES, nearest, quote } from './spelling';

/** `segments` covers packets too. A `factor` is written `x1.1`. */
export type Unit = 'time' | 'bytes' | 'segments' | 'bdp' | 'rate' | 'share' | 'factor' | 'none';

/** In seconds, bytes, segments, bandwidth-delay products or bits per second. */
export interface Amount {
  value: number;
  unit: Unit;
}

/** Why a text is not an amount, and what it may have meant. */
export interface Misreading {
  problem: 'not-a-number' | 'unknown-unit' | 'ambiguous';
  message: string;
  meant: string[];
}

type UnitTable = Map<string, [Unit, number]>;

function table(unit: Unit, rows: Record<string, number>): [string, [Unit, number]][] {
  return Object.entries(rows).flatMap(([names, scale]) =>
    names.split(' ').map((name): [string, [Unit, number]] => [name, [unit, scale]]),
  );
}

/** Units in which letter case means nothing. */
const WORD_UNITS: UnitTable = new Map([
  ...table('time', {
    'ns nsec nanosecond nanoseconds': 1e-9,
    'us µs μs usec microsecond microseconds': 1e-6,
    'ms msec msecs millisecond milliseconds': 1e-3,
    's sec secs second seconds': 1,
    'min mins minute minutes': 60,
    'h hr hrs hour hours': 3600,
  }),
  ...table('segments', { 'segment segments seg segs mss smss packet packets pkt pkts': 1 }),
  ...table('bdp', { bdp: 1 }),
  ...table('share', { '% percent': 0.01 }),
  ...table('bytes', {
    'byte bytes octets': 1,
    kib: 2 ** 10,
    mib: 2 ** 20,
    gib: 2 ** 30,
  }),
]);

const PREFIXES: Record<string, number> = {
  '': 1,
  k: 1e3,
  m: 1e6,
  g: 1e9,
  t: 1e12,
  ki: 2 ** 10,
  mi: 2 ** 20,
  gi: 2 ** 30,
};

/** The units to offer and to suggest. */
export const UNIT_NAMES: Partial<Record<Unit, string[]>> = {
  time: ['ms', 's', 'us', 'min'],
  bytes: ['B', 'kB', 'MB', 'KiB', 'MiB', 'GB'],
  segments: ['segments', 'packets'],
  bdp: ['bdp'],
  rate: ['Mbps', 'kbps', 'Gbps', 'bps', 'kB/s', 'MB/s'],
  share: ['%'],
};

function readUnit(name: string, number: string, mayBeSize = false): [Unit, number] | Misreading {
  const known = WORD_UNITS.get(name.toLowerCase());
  if (known) return known;
  const match = /^([kmg]i|[kmgt]?)(bits?|bytes?|b)(ps|\/s|\/sec)?$/i.exec(
    name.replace(/^(kilo|mega|giga)(?=b(it|yte))/i, (prefix) => prefix[0]),
  );
  if (match) {
    const [, prefix, base, perSecond] = match;
    const scale = PREFIXES[prefix.toLowerCase()];
    const isBytes = base === 'B' || /^byte/i.test(base);
    const upper = prefix.toUpperCase().replace('K', 'k').replace('I', 'i');
    const ambiguous = (bits: string, bytes: string): Misreading => ({
      problem: 'ambiguous',
      message: `${quote(name)} could be bits or bytes: \`b\` is bits and \`B\` is bytes. Write ${quote(`${number} ${bytes}`)}${bits}.`,
      meant: [`${number} ${bytes}`],
    });
    // Capitals throughout hide the one letter that matters.
    if (base === 'B' && /^(PS|\/S|\/SEC)$/.test(perSecond ?? ''))
      return ambiguous(` or ${quote(`${number} ${upper}B/s`)}`, `${upper}bps`);
    if (perSecond) return ['rate', isBytes ? 8 * scale : scale];
    if (isBytes) return ['bytes', scale];
    // `tc` writes a rate as `10mbit`, and ns-2 as `10Mb`. In `mb` the capitals may have been lost.
    if (!mayBeSize && !/^[mgt]i?b$/.test(name)) return ['rate', scale];
    return ambiguous(` for a size, or ${quote(`${number} ${upper}bps`)} for a rate`, `${upper}B`);
  }
  const guess = nearest(name, [...Object.values(UNIT_NAMES).flat(), ...WORD_UNITS.keys()]);
  return {
    problem: 'unknown-unit',
    message: `${quote(name)} is not a unit.`,
    meant: guess ? [`${number} ${guess}`] : [],
  };
}

export const isUnitName = (name: string): boolean => {
  const unit = readUnit(name, '');
  return Array.isArray(unit) || unit.problem === 'ambiguous';
};

/** Those of the alphabets. `\p{L}` would add milliseconds to every start of the command. */
const LETTER = String.raw`[A-Za-z\u00b5\u00c0-\u1fff]`;

/** Digits, perhaps in groups, with a point or a comma and an exponent. */
export const NUMBER_PATTERN = String.raw`(?:\d+(?:_\d+|[ '’]\d{3}(?!\d)|[.,]\d+)*(?:\.(?!${LETTER}{2}|\.))?|[.,]\d+)(?:[eE][-+]?\d+)?`;

const AMOUNT = new RegExp(String.raw`^([xX×*] *)?([-+]?${NUMBER_PATTERN}) *([^\d\s.,].*)?$`, 'u');

function readNumber(digits: string, unit: string): number | Misreading {
  const plain = digits.replace(/[_ '’]/g, '');
  const marks = plain.match(/[.,]/g) ?? [];
  const withUnit = (number: string): string => `${number} ${unit}`.trim();
  if (/^[-+]?[1-9]\d{0,2},\d{3}$/.test(plain)) {
    const meant = [plain.replace(',', ''), String(Number(plain.replace(',', '.')))].map(withUnit);
    return {
      problem: 'ambiguous',
      meant,
      message: `The comma in ${quote(digits)} could separate thousands or decimals. Write ${meant.map(quote).join(' or ')}.`,
    };
  }
  if (marks.length <= 1) return Number(plain.replace(',', '.'));
  if (/^[-+]?\d{1,3}(,\d{3})+(\.\d+)?$/.test(plain)) return Number(plain.replaceAll(',', ''));
  if (/^[-+]?\d{1,3}(\.\d{3})+(,\d+)?$/.test(plain)) return Number(plain.replaceAll('.', '').replace(',', '.'));
  return { problem: 'not-a-number', meant: [], message: `${quote(digits)} is not a number.` };
}

/** 15 digits: what is left of 0.1 × 3 is 0.3, and no typed digit is lost. */
const tidy = (value: number): number => Number(value.toPrecision(15));

/** Bits with no `/s` are a rate, except where a size could stand: there they may be a slip for bytes. */
export function parseAmount(text: string, mayBeSize = false): Amount | Misreading {
  const match = text.length <= 100 ? AMOUNT.exec(text.trim().replace(DASHES, '-')) : null;
  if (!match) return { problem: 'not-a-number', meant: [], message: `${quote(text)} is not a number.` };
  const [, times, digits, unitName = ''] = match;
  const value = readNumber(digits, unitName);
  if (typeof value !== 'number') return value;
  if (unitName === '') return { value, unit: times ? 'factor' : 'none' };
  if (/^[x×]$/i.test(unitName) && !times) return { value, unit: 'factor' };
  const fraction = /^\/ *(\d+)$/.exec(unitName);
  if (fraction) return { value: value / Number(fraction[1]), unit: times ? 'factor' : 'none' };
  if (times) return { problem: 'not-a-number', meant: [], message: `A factor such as ${quote(text)} takes no unit.` };
  const unit = readUnit(unitName.replace(/ *\/ */, '/').replace(/^[x×*] *(?=bdp|mss)/i, ''), digits, mayBeSize);
  return Array.isArray(unit) ? { value: tidy(value * unit[1]), unit: unit[0] } : unit;
}
