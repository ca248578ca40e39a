/** Finds the earliest of a fixed set of times: a tournament tree. Ties go to the entry that was added first. */
export class Earliest {
  times = new Float64Array(2).fill(Infinity);
  /** Node 1 is the root; the leaves start at `times.length`. */
  private winners = Int32Array.of(0, 0, 0, 1);
  private count = 0;

  add(): number {
    if (this.count === this.times.length) this.grow();
    return this.count++;
  }

  first(): number {
    return this.winners[1];
  }

  /** Call after changing `times[entry]`. */
  moved(entry: number): void {
    const { times, winners } = this;
    let winner = entry;
    let time = times[entry];
    for (let node = entry + times.length; node > 1; node >>= 1) {
      const rival = winners[node ^ 1];
      if (times[rival] < time || (times[rival] === time && rival < winner)) {
        winner = rival;
        time = times[rival];
      }
      winners[node >> 1] = winner;
    }
  }

  private grow(): void {
    const size = 2 * this.times.length;
    const times = new Float64Array(size).fill(Infinity);
    times.set(this.times);
    this.times = times;
    this.winners = new Int32Array(2 * size);
    for (let entry = 0; entry < size; entry++) this.winners[size + entry] = entry;
    for (let entry = 0; entry < size; entry += 2) this.moved(entry);
  }
}
