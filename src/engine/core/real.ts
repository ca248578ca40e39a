/**
 * Tells V8 that fields which start as small integers will hold other numbers. Finding that out in mid-run changes the
 * object's shape, and throws away all the code that has been compiled for it.
 */
export function holdReals<T extends object>(object: T, ...fields: string[]): void {
  const numbers = object as Record<string, number>;
  for (const field of fields) {
    const value = numbers[field];
    numbers[field] = 0.5;
    numbers[field] = value;
  }
}
