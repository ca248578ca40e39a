export type ReadingUnit = 'window' | 'bytes' | 'time' | 'moment' | 'rate' | 'count' | 'field' | 'text';

/** One variable of a part of the engine, as the debugger shows it. */
export interface Reading {
  name: string;
  value: number | string;
  unit: ReadingUnit;
}

export const reading = (name: string, value: number | string, unit: ReadingUnit = 'text'): Reading => ({
  name,
  value,
  unit,
});
