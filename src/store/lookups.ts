import type { Area } from '../world/area.js';
import type { Database } from './database.js';
import { decode } from './entities.js';

/** Small questions about the world, for a process that has no cause to load all of it. */
export class Lookups {
  constructor(private readonly database: Database) {}

  async areas(): Promise<Area[]> {
    const rows = await this.database.query((db) => db.area.findMany({ orderBy: { id: 'asc' } }));
    return rows.map(({ data }) => decode(data)).filter((it) => it.kind === 'area');
  }

  async objectName(vnum: number): Promise<string | undefined> {
    const query = { where: { vnum }, select: { name: true } };
    return (await this.database.query((db) => db.obj.findUnique(query)))?.name;
  }
}
