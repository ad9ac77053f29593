import { zipSync, type ZippableFile } from 'fflate';
import { z } from 'zod';
import type { WorldFile } from '../../formats/format.js';
import { FORMATS, type FormatName } from '../../formats/formats.js';
import { readInThread } from '../../formats/io/read-in-thread.js';
import { otherGameFindings } from '../../formats/translate/index.js';
import { MAX_UPLOAD_BYTES, MAX_UPLOAD_NAME_LENGTH, REPLY_LIMITS } from '../../limits.js';
import type { SessionRegistry } from '../../session/session-registry.js';
import { planExport } from '../../workshop/export.js';
import { asImportWarning } from '../../workshop/import/plan.js';
import { withVnumsShifted } from '../../workshop/import/shift-vnums.js';
import type { Account } from '../../world/account.js';
import { changeJsonSchema, changeToJson } from '../../world/change-detail.js';
import { countContents } from '../../world/contents.js';
import { formatFinding, isError, type Finding } from '../../world/finding.js';
import { forbid } from '../../world/refusal.js';
import { fail } from './problems.js';
import { findingSchema, requireEntity, wholeNumberParam, type Api } from './route-basics.js';

const tags = ['world'];

function requireImplementor({ rank }: Account): void {
  if (rank !== 'implementor') forbid('Only an implementor may import or export.');
}

function requireNoErrors(findings: readonly Finding[], what: string): void {
  const errors = findings.filter(isError);
  if (errors.length > 0)
    fail(
      422,
      [
        `Nothing was ${what}.`,
        ...errors.slice(0, REPLY_LIMITS.errorsOfUpload).map(formatFinding),
      ].join('\n'),
      errors,
    );
}

/** A zip marks a symbolic link by the Unix file mode in the upper 16 bits of an entry's attributes. */
const UNIX_LINK = { os: 3, attrs: 0o120777 * 2 ** 16 };
const zipEntryOf = ({ bytes, type }: WorldFile): ZippableFile =>
  type === 'link' ? [bytes, UNIX_LINK] : bytes;

export function transferRoutes(app: Api, { workshop }: SessionRegistry): void {
  const { world } = workshop;
  // The rank is checked before the body is read, so that only an implementor can make the server read a large
  // one.
  const onRequest = ({ account }: { account: Account }) =>
    Promise.resolve(account).then(requireImplementor);

  const body = z.object({
    files: z
      .array(
        z.object({
          name: z.string().min(1).max(MAX_UPLOAD_NAME_LENGTH),
          base64: z.base64(),
          type: z.literal('link').optional(),
        }),
      )
      .min(1),
    update: z.enum(['replace', 'merge']).optional(),
    offset: z.int().optional(),
    dryRun: z.boolean().optional(),
  });
  const imported = z.object({
    counts: z.record(z.string(), z.int()),
    findings: z.array(findingSchema),
    changes: z.array(changeJsonSchema).optional(),
  });
  app.post(
    '/import',
    {
      onRequest,
      bodyLimit: MAX_UPLOAD_BYTES,
      schema: {
        tags,
        summary: 'Add files to the world, all or nothing, or with dryRun list what would change',
        body,
        response: { 200: imported },
      },
    },
    async ({ account, body: { files, update, offset, dryRun } }) => {
      const reading = await readInThread({ uploads: files }, workshop.dialect);
      requireNoErrors(
        [...reading.findings, ...otherGameFindings(reading.areas, workshop.dialect)],
        'imported',
      );
      const read = offset
        ? { areas: await withVnumsShifted(reading.areas, offset, workshop) }
        : reading;
      const names = read.areas.map(({ contents }) => contents.area.filename);
      const command = `import ${names.slice(0, 5).join(' ')}${names.length > 5 ? '...' : ''}`;
      const { areas, clashes, faults, notes, changes } = dryRun
        ? await workshop.dryRunImport(account, command, read, update)
        : await workshop.import(account, command, read, update);
      requireNoErrors(clashes, 'imported');
      return {
        counts: countContents(areas),
        findings: [...reading.findings, ...faults.map(asImportWarning), ...notes],
        ...((update ?? dryRun) && { changes: changes.map(changeToJson) }),
      };
    },
  );

  const querystring = z.object({
    format: z.enum(Object.keys(FORMATS) as FormatName[]).optional(),
    area: wholeNumberParam().optional(),
    reformat: z.stringbool().default(false),
  });
  app.get(
    '/export',
    {
      onRequest,
      schema: {
        tags,
        summary: "A zip of the world or of one area, by default in the game's format",
        querystring,
      },
    },
    async ({ query }, reply) => {
      const { area, reformat, format = workshop.dialect.format } = query;
      const originals = await workshop.originals();
      const areas = area === undefined ? world.areas() : [requireEntity(world, 'area', area)];
      const { files, findings } = planExport(
        areas.map((it) => world.contents(it)),
        workshop,
        format,
        originals,
        { reformat },
      );
      requireNoErrors(findings, 'exported');
      const warnings = findings.length > 0 && {
        'warnings.txt': Buffer.from(`${findings.map(formatFinding).join('\n')}\n`),
      };
      const zip = zipSync(
        { ...warnings, ...Object.fromEntries(files.map((file) => [file.name, zipEntryOf(file)])) },
        { level: 1 },
      );
      return reply
        .type('application/zip')
        .header('content-disposition', `attachment; filename="${format}.zip"`)
        .send(Buffer.from(zip));
    },
  );
}
