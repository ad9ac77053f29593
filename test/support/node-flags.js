/**
 * For the test workers and the olc processes that they start. Optimising Prisma's WebAssembly costs
 * these more than it saves, and a larger young generation means fewer garbage collections.
 */
export const NODE_FLAGS = [
  '--liftoff-only',
  '--min-semi-space-size=32',
  '--max-semi-space-size=64',
];
