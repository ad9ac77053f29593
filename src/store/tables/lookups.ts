import type { Area } from '../../world/area.js';
import type { Database } from '../database.js';
import { decodeEntity } from './entities.js';

/** Small queries about the world, for subcommands that do not need to load all of it. */
export class Lookups {
  constructor(private readonly database: Database) {}

  async areas(): Promise<Area[]> {
    const rows = await this.database.query((db) => db.area.findMany({ orderBy: { id: 'asc' } }));
    return rows.map(({ data }) => decodeEntity(data)).filter((it) => it.kind === 'area');
  }

  async objectName(vnum: number): Promise<string | undefined> {
    const query = { where: { vnum }, select: { name: true } };
    return (await this.database.query((db) => db.obj.findUnique(query)))?.name;
  }
}
