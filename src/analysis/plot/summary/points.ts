const NONE = new Float64Array(0);

/** A growing list of points, in order of x. */
export class Points {
  length = 0;
  x = NONE;
  y = NONE;

  push(x: number, y: number): void {
    const { length } = this;
    if (length === this.x.length) this.grow();
    this.x[length] = x;
    this.y[length] = y;
    this.length = length + 1;
  }

  /** Adds a point of a value that holds until it changes. */
  step(x: number, y: number): void {
    if (this.length > 0) {
      const last = this.y[this.length - 1];
      // Object.is would be a call for each row of a recording.
      if (last === y || (last !== last && y !== y)) return;
    }
    this.push(x, y);
  }

  /** Adds a point, or moves the last one on for as long as it stays within `grain` of the one before. */
  extend(x: number, y: number, grain: number): void {
    if (this.length > 1 && x - this.x[this.length - 2] < grain) this.length--;
    this.push(x, y);
  }

  append(other: Points): void {
    const length = this.length + other.length;
    if (length > this.x.length) this.resize(2 * length);
    // Most lists are short, and then a loop costs less than making two views.
    for (let from = 0, to = this.length; to < length; from++, to++) {
      this.x[to] = other.x[from];
      this.y[to] = other.y[from];
    }
    this.length = length;
  }

  /** A copy with no spare room. */
  copy(): Points {
    const copy = new Points();
    if (this.length > 0) copy.resize(this.length);
    copy.append(this);
    return copy;
  }

  /** How many points lie before `x`. */
  countBefore(x: number): number {
    let low = 0;
    let high = this.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.x[middle] < x) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** The value of a line of steps just before `x`; NaN before its first point. */
  heldAt(x: number): number {
    return this.y[this.countBefore(x) - 1] ?? NaN;
  }

  private grow(): void {
    this.resize(2 * this.length + 16);
  }

  private resize(room: number): void {
    const { x, y } = this;
    this.x = new Float64Array(room);
    this.y = new Float64Array(room);
    if (this.length === 0) return;
    this.x.set(x);
    this.y.set(y);
  }
}
