/**
 * The packages that dist/bin loads from node_modules. Every other dependency is copied into the bundle,
 * and is not installed with the packed package.
 */
export const EXTERNAL_PACKAGES = [
  // Native code.
  'better-sqlite3',
  // Large packages that gain nothing from bundling.
  'pg',
  '@prisma/adapter-pg',
  // Loaded on demand through `createRequire`, which the bundler does not follow.
  'iconv-lite',
];
