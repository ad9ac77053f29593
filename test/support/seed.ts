import fc from 'fast-check';

// The same cases on every run. OLC_SEED and OLC_RUNS explore others.
fc.configureGlobal({
  seed: Number(process.env.OLC_SEED ?? 4000),
  numRuns: Number(process.env.OLC_RUNS ?? 100),
});
