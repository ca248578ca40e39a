// The headers of one packet, as the layers find them. The same object is filled anew for each.

export enum Outcome {
  Tcp,
  /** A piece of a TCP segment, other than the one with its header. */
  LaterFragment,
  OtherTraffic,
  UnknownLink,
  /** The snap length left too little of it. */
  TooShort,
  /** Its headers' lengths contradict each other. */
  Malformed,
}

/** The words of an address. IPv4 uses only the first. */
export const ADDRESS_WORDS = 4;

export class Segment {
  /** A hash of where it was seen: the interface, the link's addresses and tags, and the hops that it had left. */
  place = 0;

  isIpv6 = false;
  readonly source = new Int32Array(ADDRESS_WORDS);
  readonly destination = new Int32Array(ADDRESS_WORDS);
  /** IP's identification; 0 if it has none. */
  id = 0;
  isFragment = false;
  /** Of a fragment: where it ends in what IP carries. */
  fragmentEnd = 0;

  sourcePort = 0;
  destinationPort = 0;
  /** These four are signed, so that a difference wraps as TCP's numbers do. */
  seq = 0;
  ack = 0;
  stamp = 0;
  echo = 0;
  bits = 0;
  window = 0;
  length = 0;
  ipHeader = 0;
  tcpHeader = 0;
  edgeCount = 0;
  readonly edges = new Int32Array(8);

  /** What a SYN offers; -1 for what it does not. */
  mss = -1;
  scale = -1;
  permitsSack = false;
}

export const wordsOf = ({ isIpv6 }: Segment): number => (isIpv6 ? ADDRESS_WORDS : 1);

/** Adds a word to a hash. */
export function mix(hash: number, word: number): number {
  const product = Math.imul(hash ^ word, 0x9e3779b1);
  return product ^ (product >>> 15);
}
