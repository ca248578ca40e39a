function mix(hash: number, value: number): number {
  let mixed = Math.imul(hash ^ value, 0x9e3779b1) + 0x7f4a7c15;
  mixed = Math.imul(mixed ^ (mixed >>> 16), 0x85ebca6b);
  mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
  return mixed ^ (mixed >>> 16);
}

export function hashName(name: string, seed = 0): number {
  let hash = mix(mix(0, seed % 2 ** 32), Math.floor(seed / 2 ** 32));
  for (let i = 0; i < name.length; i++) hash = mix(hash, name.charCodeAt(i));
  return hash;
}

/** One source of chance, keyed by name, so that adding another source does not reshuffle this one. */
export class Chance {
  private readonly key: number;
  private drawn = 0;

  constructor(seed: number, name: string) {
    this.key = hashName(name, seed);
  }

  /** The next number in [0, 1). */
  next(): number {
    return this.of(0, 0, this.drawn++);
  }

  /** The number in [0, 1) that belongs to one copy of one segment, whenever it is sent: variants meet the same luck. */
  of(flow: number, segment: number, copy: number): number {
    return (mix(mix(mix(this.key, flow), segment), copy) >>> 0) / 2 ** 32;
  }
}
