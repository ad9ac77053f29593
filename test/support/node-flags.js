/**
 * For the test workers and the olc processes that they start. These are short-lived and keep every
 * core busy, so V8's background threads and its second compiler for Prisma's WebAssembly cost more
 * than they save. A larger young generation means fewer garbage collections.
 */
export const NODE_FLAGS = [
  '--single-threaded',
  '--liftoff-only',
  '--min-semi-space-size=32',
  '--max-semi-space-size=64',
];
