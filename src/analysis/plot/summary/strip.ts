/**
 * A page is read this many rows at a time. They stay in the processor's cache from one pass to the next, and V8 compiles
 * a pass once, where for one long loop it would do so twice.
 */
export const ROWS_IN_STRIP = 128;
