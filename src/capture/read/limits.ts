// How much of a capture is read. About 50 bytes are kept of each TCP packet, and nothing of any other.

/** Of the file, and of what a gzipped one unpacks to. */
export const MAX_CAPTURE_BYTES = 32e9;
export const MAX_PACKETS = 20_000_000;
/** Pairs of ends, whether or not they carry data. */
export const MAX_CONNECTIONS = 500_000;
/** Of one packet, as it is recorded. Linux hands its network card up to 512 kB at once. */
export const MAX_PACKET_BYTES = 1e6;
/** Of a pcapng block, which may hold other things than a packet. */
export const MAX_BLOCK_BYTES = 16e6;
/** In one section of a pcapng file. */
export const MAX_INTERFACES = 65_536;

/**
 * A capture full of zeros packs nearly as well as a gzip bomb, but its clock moves on. So a gzip is refused once it
 * gives this many bytes, at more than this many for each of its own, without a packet later than those before.
 */
export const MAX_TIMELESS_BYTES = 64e6;
export const MAX_TIMELESS_RATIO = 50;
