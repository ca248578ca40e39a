/** A ring of twice the length. Each half is a copy, so that `index & mask` finds every entry under the wider mask too. */
export function doubled<T extends Float64Array | Int32Array | Uint8Array>(ring: T): T {
  const grown = new (ring.constructor as new (length: number) => T)(2 * ring.length);
  grown.set(ring);
  grown.set(ring, ring.length);
  return grown;
}
