import { expect, test } from 'vitest';
import { BUNDLED } from '../../src/algorithms/catalogue';
import '../../src/capture/rules';
import '../../src/engine/simulate';
import { rulebookOf } from '../../src/engine/tcp/written/scribe';
import { allRules } from '../../src/engine/trace/rules';

// Their rules enter the catalogue when they first run.
for (const name of Object.keys(BUNDLED)) rulebookOf({ name, parameters: {}, hooks: [], fields: [] });

/** The sentences that match, of every rule with this value for each operand in turn. */
const sentencesWith = (value: number, wrong: RegExp) =>
  allRules()
    // Other tests may have entered the lines of their files, which are quoted as they are.
    .filter(({ place }) => !place)
    .flatMap(({ say, operands }) =>
      Array.from({ length: operands }, (_, place) =>
        say(...Array.from({ length: operands }, (_, each) => (each === place ? value : 2))),
      ),
    )
    .filter((text) => wrong.test(text));

test('no sentence shows rounding dust', () => {
  expect(sentencesWith(1.634e-15, /\de-\d|0\.0{7}/)).toEqual([]);
});

test('no sentence gives a unit to what is unlimited', () => {
  expect(sentencesWith(Infinity, /unlimited ?(B\b|%|s\b)|Infinity/)).toEqual([]);
});

test('a sentence does not hide NaN', () => {
  expect(sentencesWith(NaN, /RED’s average queue is NaN/)).toHaveLength(2);
});
