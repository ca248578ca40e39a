type TypedArray = Float64Array | Int32Array | Uint8Array;

/** For state that is not plain data, such as a sandbox's. */
interface SelfSaving {
  save(): { size: number; restore(): void };
}

const savesItself = (object: object): object is SelfSaving => typeof (object as SelfSaving).save === 'function';

/**
 * The state of an object graph at one moment. It is restored into the same objects, not into copies, so that they keep
 * the shapes for which the engine has been compiled. Frozen objects are taken to be constant.
 */
export class Snapshot {
  /** Roughly the bytes that it holds. */
  size = 0;
  private readonly saved = new Map<object, unknown>();

  /** Saves all that can be reached from `root` without passing through one of `constants`. */
  constructor(root: object, constants: Set<object>) {
    const pending = [root];
    const visit = (value: unknown): void => {
      if (typeof value === 'object' && value !== null) pending.push(value);
    };
    for (let object = pending.pop(); object !== undefined; object = pending.pop()) {
      if (this.saved.has(object) || constants.has(object)) continue;
      if (ArrayBuffer.isView(object)) {
        this.saved.set(object, (object as TypedArray).slice());
        this.size += object.byteLength;
      } else if (savesItself(object)) {
        const state = object.save();
        this.saved.set(object, state);
        this.size += state.size;
      } else if (!Object.isFrozen(object)) {
        const values: unknown[] = object instanceof Map ? [...object.values()] : Object.values(object);
        this.saved.set(object, object instanceof Map ? new Map(object) : values);
        this.size += 64 + 16 * values.length;
        values.forEach(visit);
      }
    }
  }

  restore(): void {
    for (const [object, saved] of this.saved) {
      if (ArrayBuffer.isView(object)) {
        (object as TypedArray).set(saved as TypedArray);
      } else if (savesItself(object)) {
        (saved as ReturnType<SelfSaving['save']>).restore();
      } else if (object instanceof Map) {
        object.clear();
        for (const [key, value] of saved as Map<unknown, unknown>) object.set(key, value);
      } else if (Array.isArray(object)) {
        object.length = 0;
        Object.assign(object, saved);
      } else {
        // Fields are listed in the order in which they were made, and none is ever deleted.
        const names = Object.keys(object);
        (saved as unknown[]).forEach((value, place) => ((object as Record<string, unknown>)[names[place]] = value));
      }
    }
  }
}

/** Every object that can be reached from `root`. */
export function objectsIn(root: object, found = new Set<object>()): Set<object> {
  found.add(root);
  if (ArrayBuffer.isView(root)) return found;
  for (const value of Object.values(root) as unknown[]) {
    if (typeof value === 'object' && value !== null && !found.has(value)) objectsIn(value, found);
  }
  return found;
}
