/**
 * A shorter string is cheap to copy, and stays plain. This has a file of its own so that
 * tests/ropes.test.ts can make a rope of every string.
 */
export const ROPE_LENGTH = 1024
