import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Clock, type Alarm } from '../../../src/engine/core/clock';

const time = fc.integer({ min: 0, max: 6 });
/** With `early`, the clock is at first told only a time that much before the deadline. */
const setting = fc.record({ deadline: fc.oneof(time, fc.constant(Infinity)), early: fc.option(time) });
const timers = fc.array(fc.record({ settings: fc.array(setting, { minLength: 1 }), again: fc.option(time) }));

test('alarms ring in the order of their last deadlines, lazy or not, and ties go to the older alarm', () => {
  const property = fc.property(timers, (plans) => {
    const clock = new Clock();
    const rung: number[][] = [];
    const expected: number[][] = [];
    plans.forEach(({ settings, again }, id) => {
      let rings = 0;
      const alarm = clock.alarm({
        onAlarm(self: Alarm) {
          rung.push([clock.now, id]);
          if (rings++ === 0 && again !== null) self.set(clock.now + again);
        },
      });
      for (const { deadline, early } of settings) {
        if (deadline === Infinity) alarm.cancel();
        else if (early === null) alarm.set(deadline);
        else alarm.set(deadline - early, { expiry: deadline });
        expect(alarm.deadline).toBe(deadline);
      }
      const { deadline } = settings.at(-1)!;
      if (deadline < Infinity) expected.push([deadline, id], ...(again === null ? [] : [[deadline + again, id]]));
    });
    while (clock.nextWake < Infinity) clock.wake();
    expect(rung).toEqual(expected.sort((a, b) => a[0] - b[0] || a[1] - b[1]));
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
