/**
 * The packages that dist/bin loads from node_modules: native code, and large ones that gain nothing
 * from bundling. Every other dependency is copied into the bundle.
 */
export const EXTERNAL_PACKAGES = ['better-sqlite3', 'pg', '@prisma/client', '@prisma/adapter-pg'];
