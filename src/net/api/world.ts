// The routes for checks, history and saving.
import { z } from 'zod';
import { runChecks } from '../../checks/check.js';
import { REVISIONS_PER_PAGE } from '../../limits.js';
import type { SessionRegistry } from '../../session/session-registry.js';
import { requireEditable } from '../../workshop/permission.js';
import { mayEdit } from '../../world/account.js';
import type { Area } from '../../world/area.js';
import { entitySchema, KINDS, refSchema } from '../../world/entity.js';
import { MAX_VNUM } from '../../world/schema-parts.js';
import { fail } from './problems.js';
import { findingSchema, requireEntity, wholeNumberParam, type Api } from './route-basics.js';

const tags = ['world'];
const areaName = z.object({ id: z.int(), name: z.string(), filename: z.string() });
const nameOf = ({ id, name, filename }: Area) => ({ id, name, filename });
const head = z.object({ id: z.int(), author: z.string(), at: z.date(), command: z.string() });
const limit = wholeNumberParam().max(REVISIONS_PER_PAGE.max).default(REVISIONS_PER_PAGE.default);
const before = wholeNumberParam()
  .max(MAX_VNUM)
  .optional()
  .describe('Only revisions with a lower id');
const next = z.int().optional().describe('The "before" of the next page, if there is one');

async function withNextPage<T extends { id: number }>(
  items: T[],
  olderThan: (revision: number) => Promise<unknown[]>,
): Promise<{ items: T[]; next?: number }> {
  const last = items.at(-1)?.id;
  return last !== undefined && (await olderThan(last)).length > 0
    ? { items, next: last }
    : { items };
}

export function worldRoutes(app: Api, registry: SessionRegistry): void {
  const { workshop } = registry;
  const { world, journal, unsaved } = workshop;

  app.get(
    '/check',
    {
      schema: {
        tags,
        summary: 'The faults of an area, or of the world',
        querystring: z.object({
          area: wholeNumberParam().optional(),
          style: z.stringbool().default(false),
        }),
        response: { 200: z.object({ findings: z.array(findingSchema) }) },
      },
    },
    async ({ query: { area, style } }) => {
      const areas = area === undefined ? world.areas() : [requireEntity(world, 'area', area)];
      return { findings: await runChecks(workshop, areas, { style, off: workshop.rulesOff }) };
    },
  );

  app.get(
    '/history',
    {
      schema: {
        tags,
        summary: "An area's latest revisions, newest first",
        querystring: z.object({ area: wholeNumberParam().max(MAX_VNUM), limit, before }),
        response: {
          200: z.object({
            items: z.array(head.extend({ changes: z.int(), first: refSchema })),
            next,
          }),
        },
      },
    },
    async ({ query }) => {
      const revisions = await journal.inArea(query.area, query.limit, query.before);
      const items = revisions.map(({ head, ...rest }) => ({ ...head, ...rest }));
      return withNextPage(items, (last) => journal.inArea(query.area, 1, last));
    },
  );

  const entityOrNull = entitySchema.nullable();
  app.get(
    '/history/:kind/:id',
    {
      schema: {
        tags,
        summary: "One entity's latest changes, newest first. A page of large ones is shorter",
        params: z.object({ kind: z.enum(KINDS), id: wholeNumberParam().max(MAX_VNUM) }),
        querystring: z.object({ limit, before }),
        response: {
          200: z.object({
            items: z.array(head.extend({ before: entityOrNull, after: entityOrNull })),
            next,
          }),
        },
      },
    },
    async ({ params, query }) => {
      const entries = await journal.entries(params, query.limit, query.before);
      const items = entries.map(({ head, change }) => ({ ...head, ...change }));
      return withNextPage(items, (last) => journal.entries(params, 1, last));
    },
  );

  app.get(
    '/unsaved',
    {
      schema: {
        tags,
        summary: 'The areas that differ from their files',
        response: { 200: z.object({ areas: z.array(areaName) }) },
      },
    },
    () => ({ areas: unsaved.areas().map(nameOf) }),
  );

  const saveResult = z.object({
    saved: z.array(areaName),
    held: z.array(areaName.extend({ reasons: z.array(z.string()).readonly() })),
    warnings: z.array(findingSchema).readonly(),
  });
  app.post(
    '/asave',
    {
      schema: {
        tags,
        summary: "Write the game's files: these areas, or the changed ones that you may edit",
        body: z.object({ areas: z.array(z.int()).optional() }).nullish(),
        response: { 200: saveResult },
      },
    },
    async ({ account, body }) => {
      const changed = unsaved.areas();
      const areas =
        body?.areas?.map(
          (id) => changed.find((area) => area.id === id) ?? requireEntity(world, 'area', id),
        ) ?? changed.filter((area) => mayEdit(account, area) && !area.flags.includes('no_save'));
      for (const area of areas) requireEditable(account, area);
      const { saved, held, warnings } = await registry.saves.save(
        account,
        areas.map(({ id }) => id),
      );
      if (saved.length === 0 && held.length > 0)
        fail(422, ['Nothing was saved.', ...held.flatMap(({ reasons }) => reasons)].join('\n'));
      return {
        saved: saved.map(({ area }) => nameOf(area)),
        held: held.map(({ area, reasons }) => ({ ...nameOf(area), reasons })),
        warnings,
      };
    },
  );
}
