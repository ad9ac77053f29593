// prisma/schema.prisma is written for SQLite. PostgreSQL's schema is derived from it.

/** The file in a migration's folder that holds each database's SQL. */
export const SQL_FILES = { sqlite: 'migration.sql', postgresql: 'postgresql.sql' };

export function schemaFor(provider, schema) {
  return schema.replace(/provider\s*=\s*"sqlite"/, `provider = "${provider}"`);
}
