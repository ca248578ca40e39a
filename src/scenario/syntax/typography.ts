// Mends what slides and word processors do to a scenario. Each character is replaced by exactly one other, so that
// offsets into the result are offsets into the original.

const ODD_SPACES = /[\u00a0\u2000-\u200a\u202f\u205f\u3000]/g;
const BULLET = /^( *)[\u2010-\u2015\u2212\u2022](?= )/gm;
const VALUE_START = String.raw`(^ *(?:- +)?|[:,[{] *)`;
const CURLY_SCALAR = new RegExp(String.raw`${VALUE_START}[“„‘]([^“”"\\\n]*?)[”“’](?= *(?:$|[,:\]}]| #))`, 'gm');
const QUOTED_NAME = new RegExp(
  String.raw`(^ *- +|expect: +\[? *|[,[] *)["']([^"'\n]*)["'](?=\.[A-Za-z"\u00b5\u00c0-\u1fff\u3040-\uffff])`,
  'gm',
);

/** Whether a place on its line is already inside straight quotes. */
function isQuoted(text: string, offset: number): boolean {
  const before = text.slice(text.lastIndexOf('\n', offset) + 1, offset).slice(-500);
  return /(?:^|[\s[{,])["']/.test(before.replace(/"[^"]*"|'[^']*'/g, ''));
}

export function mendTypography(text: string): string {
  return (
    text
      .replace(/\r(?!\n)/g, '\n')
      .replace(ODD_SPACES, ' ')
      .replace(BULLET, '$1-')
      .replace(CURLY_SCALAR, (whole, start: string, inside: string, offset: number, all: string) =>
        isQuoted(all, offset) ? whole : `${start}"${inside}"`,
      )
      // YAML would end the line's value at the closing quote of `"New Reno".finish < 5 s`; curly ones it leaves alone.
      .replace(QUOTED_NAME, (whole, start: string, name: string, offset: number, all: string) =>
        isQuoted(all, offset) ? whole : `${start}“${name}”`,
      )
  );
}
