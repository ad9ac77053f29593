// What the browser page reads beyond the general API. It changes the world only by typing commands.
import { z } from 'zod';
import { FORMATS } from '../../formats/formats.js';
import { mapDataOf } from '../../maps/map-data.js';
import type { SessionRegistry } from '../../session/session-registry.js';
import type { Account } from '../../world/account.js';
import { KINDS } from '../../world/entity.js';
import { streamEvents } from './events.js';
import { NO_CONTENT } from './openapi.js';
import { fail } from './problems.js';
import { requireEntity, wholeNumberParam, type Api } from './route-basics.js';

const tags = ['page'];

export function pageRoutes(app: Api, registry: SessionRegistry): void {
  const { editors, workshop } = registry;
  const sessionOf = (account: Account) =>
    registry.sessionOf(account) ?? fail(409, 'You have no session. Connect to /ws first.');
  const editorContextOf = (account: Account) => sessionOf(account).context();

  app.get(
    '/desk',
    { schema: { tags, summary: 'Where you are, and what you have open' } },
    ({ account }) => sessionOf(account).view(),
  );

  const body = z.object({ title: z.string(), text: z.string() });
  app.put(
    '/desk/draft',
    {
      schema: {
        tags,
        summary: 'Replace the text of your open draft, named by its title',
        body,
        response: NO_CONTENT,
      },
    },
    async ({ account, body: { title, text } }, reply) => {
      const session = sessionOf(account);
      if (session.draftText()?.title !== title)
        fail(409, 'That draft is no longer open, so the text was not used.');
      session.setDraftText(text);
      await session.storeBuilderState();
      return reply.code(204).send(null);
    },
  );

  app.get(
    '/events',
    { schema: { tags, summary: 'Server-sent events: "world" and "desk" say what to read again' } },
    ({ account }, reply) => {
      const session = sessionOf(account);
      streamEvents(registry, session, reply.hijack().raw);
    },
  );

  const params = z.object({ kind: z.enum(KINDS), id: wholeNumberParam() });
  app.get(
    '/form/:kind/:id',
    { schema: { tags, summary: "An entity's fields, and the commands that set them", params } },
    ({ account, params: { kind, id } }) =>
      editors.form(editorContextOf(account), requireEntity(workshop.world, kind, id)),
  );

  app.get(
    '/map/:id',
    { schema: { tags, summary: "An area's rooms on a grid", params: params.pick({ id: true }) } },
    ({ params: { id } }) => mapDataOf(workshop, requireEntity(workshop.world, 'area', id)),
  );

  app.get('/formats', { schema: { tags, summary: "The export formats, the game's first" } }, () => [
    ...new Set([workshop.dialect.format, ...Object.keys(FORMATS)]),
  ]);
}
