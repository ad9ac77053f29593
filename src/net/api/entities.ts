// The routes that list, read, create, replace, patch and delete each kind of entity.
import type { FastifyReply, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { ENTITIES_PER_PAGE, MAX_NOTES_HEADER_LENGTH } from '../../limits.js';
import type { SessionRegistry } from '../../session/session-registry.js';
import { requireEditable } from '../../workshop/permission.js';
import { create, update, type Change } from '../../world/change.js';
import { changesToDelete, outsideUses } from '../../world/delete-and-renumber.js';
import { areaIdOf, entitySchema, idOf, label, type Entity, type Kind } from '../../world/entity.js';
import { referenceLocation } from '../../world/references.js';
import { capitalise, plural } from '../../world/wording.js';
import { etagOf, requireConditions } from './conditional-requests.js';
import { applyMergePatch, newEntity, withFields } from './entity-bodies.js';
import { NO_CONTENT } from './openapi.js';
import { fail } from './problems.js';
import { requireEntity, wholeNumberParam, type Api } from './route-basics.js';

const params = z.object({ id: wholeNumberParam() });
const paging = z.object({
  area: wholeNumberParam().optional(),
  offset: wholeNumberParam().default(0),
  limit: wholeNumberParam().max(ENTITIES_PER_PAGE.max).default(ENTITIES_PER_PAGE.default),
});

const config = { isConditional: true };

export function entityRoutes(app: Api, registry: SessionRegistry): void {
  for (const schema of entitySchema.options)
    addRoutesForKind(app, registry, schema.shape.kind.value, schema);
}

function addRoutesForKind(
  app: Api,
  { workshop }: SessionRegistry,
  kind: Kind,
  schema: z.ZodObject,
): void {
  const { world } = workshop;
  const [path, tags] = [`/${kind}s`, [`${kind}s`]];
  const identityKeys = Object.keys(schema.shape).filter((key) =>
    ['kind', 'id', 'vnum', 'area', 'filename'].includes(key),
  );
  const body = schema.extend(
    Object.fromEntries(
      identityKeys.map((key) => [key, z.optional(schema.shape[key] as z.ZodType)]),
    ),
  );

  /** Returns the entity. Fails unless the caller may edit it and the request's conditions hold. */
  const requireChangeable = (request: FastifyRequest, id: number): Entity => {
    const entity = requireEntity(world, kind, id);
    requireEditable(request.account, world.areaOf(entity));
    requireConditions(request, etagOf(entity), capitalise(label(entity)));
    return entity;
  };
  const commit = async (
    { account, method }: FastifyRequest,
    reply: FastifyReply,
    entity: Entity,
    changes: Change[],
  ) => {
    const command = `${method} /api${path}/${idOf(entity)}`;
    const { notes } = await workshop.commit({ author: account, command, changes });
    if (notes.length > 0)
      reply.header(
        'olc-notes',
        encodeURIComponent(
          notes
            .join('\n')
            .replace(/[^ -~\n]/gu, '?')
            .slice(0, MAX_NOTES_HEADER_LENGTH),
        ),
      );
    if (method !== 'DELETE') reply.header('etag', etagOf(entity));
    return entity;
  };

  const page = z.object({ total: z.int(), items: z.array(schema) });
  app.get(
    path,
    {
      schema: {
        tags,
        summary: `List ${kind}s, by number`,
        querystring: paging,
        response: { 200: page },
      },
    },
    ({ query }) => {
      const { area, offset, limit } = query;
      if (area !== undefined) requireEntity(world, 'area', area);
      const all = [...world.all(kind)].filter((it) => area === undefined || areaIdOf(it) === area);
      return {
        total: all.length,
        items: all.sort((a, b) => idOf(a) - idOf(b)).slice(offset, offset + limit),
      };
    },
  );

  const singleEntity = { tags, params, response: { 200: schema } };
  app.get(
    `${path}/:id`,
    { schema: { ...singleEntity, summary: 'Read one, with its ETag' } },
    (request) => requireEntity(world, kind, request.params.id),
  );

  app.post(
    path,
    {
      schema: {
        tags,
        summary: 'Create one. Without a number, it takes the next free one',
        body,
        response: { 201: schema },
      },
    },
    (request, reply) => {
      const entity = newEntity(workshop, request.account, kind, request.body);
      reply.code(201).header('location', `/api${path}/${idOf(entity)}`);
      return commit(request, reply, entity, [create(entity)]);
    },
  );

  app.put(
    `${path}/:id`,
    { config, schema: { ...singleEntity, summary: 'Replace one', body } },
    (request, reply) => {
      const before = requireChangeable(request, request.params.id);
      const after = withFields(before, request.body);
      return commit(request, reply, after, [update(before, after)]);
    },
  );

  const patch = z.record(z.string(), z.unknown());
  app.patch(
    `${path}/:id`,
    {
      config,
      schema: {
        ...singleEntity,
        summary: 'Change some fields, by JSON merge patch',
        body: patch,
      },
    },
    (request, reply) => {
      const before = requireChangeable(request, request.params.id);
      const after = withFields(before, applyMergePatch(before, request.body));
      return commit(request, reply, after, [update(before, after)]);
    },
  );

  const querystring = z.object({ force: z.stringbool().default(false) });
  app.delete(
    `${path}/:id`,
    {
      config,
      schema: {
        tags,
        summary: 'Delete one. With force, also what it holds and what points at it',
        params,
        querystring,
        response: NO_CONTENT,
      },
    },
    async (request, reply) => {
      const entity = requireChangeable(request, request.params.id);
      const members = entity.kind === 'area' ? world.members(entity.id) : [];
      const [use] = outsideUses(world, [entity, ...members]);
      const why = use
        ? `${referenceLocation(use.reference)} of ${label(use.by)} points at it`
        : members.length > 0 && `it holds ${plural(members.length, 'thing')}`;
      if (why && !request.query.force)
        fail(
          409,
          `${capitalise(label(entity))} was not deleted, as ${why}. Add ?force=true to go ahead.`,
        );
      await commit(request, reply, entity, changesToDelete(world, [entity, ...members]));
      return reply.code(204).send(null);
    },
  );
}
