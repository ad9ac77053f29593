// olc's own JSON format, which holds everything. There is a file for each area, and `world.json` gives
// their order.
import { z } from 'zod';
import { freeFilename, type Area } from '../../world/area.js';
import { buildContents, type Contents } from '../../world/contents.js';
import {
  entitySchema,
  keyOf,
  MEMBER_KINDS,
  refTo,
  type Entity,
  type Kind,
  type MemberKind,
} from '../../world/entity.js';
import { kindAndVnumOf, type Finding } from '../../world/finding.js';
import { errorMessage } from '../../world/refusal.js';
import {
  duplicateVnumFinding,
  joinReadResults,
  textFile,
  type FilePlace,
  type Format,
  type ReadResult,
  type WorldFile,
} from '../format.js';
import { decodeText } from '../io/encoding.js';

const VERSION = 1;
const INDEX_FILE = 'world.json';

/** The key under which a file lists each kind of entity. */
const LIST_KEYS = {
  room: 'rooms',
  mob: 'mobs',
  object: 'objects',
  mobprog: 'mobprogs',
  objprog: 'objprogs',
  roomprog: 'roomprogs',
  help: 'helps',
  social: 'socials',
} as const satisfies Record<MemberKind, string>;

const versionSchema = z.literal(VERSION, `is not ${VERSION}, the version that this olc reads`);
const recordSchema = z.record(z.string(), z.unknown());
const indexSchema = z.object({ olc: versionSchema, files: z.array(z.string()) });
const fileSchema = z.strictObject({
  olc: versionSchema,
  area: recordSchema,
  ...(Object.fromEntries(
    Object.values(LIST_KEYS).map((list) => [list, z.array(recordSchema).default([])]),
  ) as Record<(typeof LIST_KEYS)[MemberKind], z.ZodDefault<z.ZodArray<typeof recordSchema>>>),
});

export const jsonFormat: Format = {
  name: 'json',
  title: 'JSON files',

  recognisesFile: ({ bytes }) => /^\s*\{[^]*"olc"\s*:/.test(decodeText(bytes)),

  findFiles(folder) {
    const index = folder.read(INDEX_FILE);
    if (!index) {
      const files = folder
        .list()
        .flatMap((name) => (/\.json$/i.test(name) ? (folder.read(name) ?? []) : []))
        .filter((file) => jsonFormat.recognisesFile(file));
      return files.length > 0 ? { files, findings: [] } : undefined;
    }
    const findings: Finding[] = [];
    const files = (parseJsonFile(index, indexSchema, findings)?.files ?? []).flatMap((name) => {
      const file = folder.read(name);
      const message = `This lists ${name}, which is not in the folder.`;
      if (!file)
        findings.push({ severity: 'error', code: 'missing-file', message, file: index.name });
      return file ?? [];
    });
    return { files, findings };
  },

  read: (files, _dialect, onFile) =>
    joinReadResults(
      files.map((file) => {
        onFile?.();
        return readFile(file);
      }),
    ),

  filenames: ({ area }) => [filenameOf(area)],

  write(contents: Contents) {
    const lists = MEMBER_KINDS.map(
      (kind) => [LIST_KEYS[kind], contents[kind].map(toJsonRecord)] as const,
    );
    const data = { olc: VERSION, area: toJsonRecord(contents.area), ...Object.fromEntries(lists) };
    return [jsonFile(filenameOf(contents.area), data)];
  },

  writeIndexes(areas, folder) {
    const [old, exported] = [folder.read(INDEX_FILE), areas.map(({ area }) => filenameOf(area))];
    const listed = (old && parseJsonFile(old, indexSchema, [])?.files) ?? [];
    const stillValid = listed.filter((name) => exported.includes(name) || folder.has(name));
    const hasOthers = stillValid.some((name) => !exported.includes(name));
    const files = hasOthers ? [...new Set([...stillValid, ...exported])] : exported;
    return [jsonFile(INDEX_FILE, { olc: VERSION, files })];
  },
};

/** Different areas always get different names, and no area gets the index's name. */
function filenameOf({ filename }: Area): string {
  const short = `${filename.replace(/^([^.]*)\.are$/, '$1')}.json`;
  const clashes = !filename.includes('.') || freeFilename(short, [INDEX_FILE]) !== short;
  return clashes ? `${filename}..json` : short;
}

function jsonFile(name: string, data: unknown): WorldFile {
  return textFile(name, `${JSON.stringify(data, null, 2)}\n`);
}

/** Leaves out ids, which depend on what else the world holds. Parsing puts the keys in a stable order. */
function toJsonRecord(entity: Entity): Record<string, unknown> {
  const fields = Object.entries(entitySchema.parse(entity));
  return Object.fromEntries(fields.filter(([key]) => !['kind', 'id', 'area'].includes(key)));
}

function readFile(file: WorldFile): ReadResult {
  const findings: Finding[] = [];
  const data = parseJsonFile(file, fileSchema, findings);
  if (!data) return { areas: [], findings };

  const places = new Map<string, FilePlace>();
  const readEntity = (
    kind: Kind,
    fields: Record<string, unknown>,
    path: PropertyKey[],
    id: number,
  ) => {
    const owner = kind === 'area' ? {} : { area: 1 };
    const identity = ['area', 'help', 'social'].includes(kind) ? { id } : {};
    const result = entitySchema.safeParse({ ...fields, kind, ...owner, ...identity });
    if (!result.success) findings.push(...schemaFindings(file, result.error, path));
    if (!result.success) return [];
    const key = keyOf(refTo(result.data));
    const place = { file: file.name };
    if (places.has(key))
      findings.push({
        ...duplicateVnumFinding(key, place),
        ...kindAndVnumOf(result.data),
        ...place,
      });
    places.set(key, place);
    return [result.data];
  };
  const [area] = readEntity('area', data.area, ['area'], 1);
  const members = MEMBER_KINDS.flatMap((kind) =>
    data[LIST_KEYS[kind]].flatMap((fields, at) =>
      readEntity(kind, fields, [LIST_KEYS[kind], at], at + 1),
    ),
  );
  if (area?.kind !== 'area') return { areas: [], findings };
  return { areas: [{ contents: buildContents(area, members), sources: [file], places }], findings };
}

function parseJsonFile<T>(
  file: WorldFile,
  schema: z.ZodType<T>,
  findings: Finding[],
): T | undefined {
  const text = decodeText(file.bytes);
  try {
    const result = schema.safeParse(JSON.parse(text));
    if (result.success) return result.data;
    findings.push(...schemaFindings(file, result.error, []));
  } catch (error) {
    const position = Number(/position (\d+)/.exec(errorMessage(error))?.[1] ?? text.length);
    const line = text.slice(0, position).split('\n').length;
    const message = `This is not JSON: ${errorMessage(error)}.`;
    findings.push({ severity: 'error', code: 'syntax', message, file: file.name, line });
  }
  return undefined;
}

function schemaFindings(file: WorldFile, error: z.ZodError, path: PropertyKey[]): Finding[] {
  return error.issues.map((issue) => ({
    severity: 'error',
    code: 'syntax',
    message: `${z.core.toDotPath([...path, ...issue.path]) || 'The file'}: ${issue.message}.`,
    file: file.name,
  }));
}
