// Small diffs. The imported file is read again, and both it and the area are written afresh. Where
// those two agree about a record, the imported file's own lines stay.
import { diffArrays } from 'diff';
import type { Dialect } from '../dialects/dialect.js';
import type { Contents } from '../world/contents.js';
import { isError } from '../world/finding.js';
import { decodeText } from './encoding.js';
import type { Folder, Format, Lines, ReadArea, Section, WorldFile } from './format.js';
import { Patch } from './patch.js';

/** A file, with where its records stand. */
interface Outlined {
  readonly file: WorldFile;
  readonly sections: readonly Section[];
}

interface Entry extends Lines {
  readonly key: string;
  readonly section: string;
  readonly text: string;
}

/** The area's files, as like those in `originals` as its edits allow. */
export function writeLike(
  contents: Contents,
  originals: Folder,
  format: Format,
  dialect: Dialect,
): WorldFile[] {
  const read = (files: readonly WorldFile[]): ReadArea | undefined => {
    const { areas, findings } = format.read(files, dialect);
    return areas.length === 1 && !findings.some(isError) ? areas[0] : undefined;
  };
  const fresh = format.write(contents, dialect);
  const sources = fresh.flatMap(({ name }) => {
    const file = originals.read(name);
    return file ? { name, bytes: file.bytes } : [];
  });
  const source = sources.length > 0 ? read(sources) : undefined;
  if (!source?.sections) return fresh;
  const base = format.write(source.contents, dialect);
  if (sameFiles(base, fresh)) return fresh.map((file) => namesake(sources, file) ?? file);

  const [was, now] = [read(base), read(fresh)];
  const spliced = fresh.map((file) => {
    const [original, before] = [namesake(sources, file), namesake(base, file)];
    return original && before && was && now
      ? splice(outlined(original, source), outlined(before, was), outlined(file, now))
      : file;
  });
  // Records that share a line, or that depend on their neighbours, can defeat a splice.
  const result = read(spliced);
  const isFaithful =
    result &&
    now &&
    sameFiles(format.write(result.contents, dialect), format.write(now.contents, dialect));
  return isFaithful ? spliced : fresh;
}

const namesake = (files: readonly WorldFile[], { name }: WorldFile) =>
  files.find((file) => file.name === name);

const sameFiles = (a: readonly WorldFile[], b: readonly WorldFile[]) =>
  a.length === b.length && a.every((file) => namesake(b, file)?.bytes.equals(file.bytes));

const outlined = (file: WorldFile, { sections = [] }: ReadArea): Outlined => ({
  file,
  sections: sections.filter((section) => section.file === file.name),
});

function textsOf(file: WorldFile): (lines: Lines) => string {
  const lines = decodeText(file.bytes).split('\n');
  return ({ first, last }) => `${lines.slice(first - 1, last).join('\n')}\n`;
}

function entriesOf({ file, sections }: Outlined): Entry[] {
  const textOf = textsOf(file);
  return sections.flatMap(({ name, records }) =>
    records.map((record) => ({ ...record, section: name, text: textOf(record) })),
  );
}

function byKey(entries: readonly Entry[]): Map<string, Entry[]> {
  const lists = new Map<string, Entry[]>(entries.map(({ key }) => [key, []]));
  for (const entry of entries) lists.get(entry.key)?.push(entry);
  return lists;
}

function splice(source: Outlined, base: Outlined, fresh: Outlined): WorldFile {
  const patch = new Patch(source.file);
  const wanted = entriesOf(fresh);
  const [own, was, now] = [byKey(entriesOf(source)), byKey(entriesOf(base)), byKey(wanted)];
  const places = new Map<Entry, Place>();
  for (const [key, originals] of own) {
    const matched = match(originals, was.get(key) ?? [], now.get(key) ?? []);
    for (const lines of matched.gone) patch.remove(lines);
    for (const [entry, place] of matched.places) places.set(entry, place);
  }

  const textOf = textsOf(fresh.file);
  let lastSectionEnds = 0;
  for (const section of fresh.sections) {
    const entries = wanted.filter((entry) => entry.section === section.name);
    const missing = entries.filter((entry) => !places.get(entry)?.stays);
    const homes = source.sections.filter(({ name }) => name === section.name);
    const [home] = homes;
    if (!home && missing.length > 0) {
      const { first, last, records, closing } = section;
      const heading = textOf({ first, last: (records[0]?.first ?? closing) - 1 }).trimStart();
      const ending = textOf({ first: closing, last }).trimStart();
      const text = heading + missing.map((entry) => entry.text).join('') + ending;
      patch.insert(lastSectionEnds, lastSectionEnds > 0 ? `\n${text}` : `${text}\n`);
    }
    if (!home) continue;
    lastSectionEnds = Math.max(lastSectionEnds, ...homes.map(({ last }) => last));
    let after = (home.records[0]?.first ?? home.closing) - 1;
    for (const entry of entries) {
      const place = places.get(entry);
      if (place?.section === section.name) after = place.after;
      if (!place?.stays) patch.insert(after, entry.text);
    }
  }
  return patch.apply();
}

/** Where a record belongs in the source, and whether it is there already. */
interface Place {
  readonly section: string;
  readonly after: number;
  readonly stays: boolean;
}

/** For the records of one key. `was` is the rewrite of `originals`, and most often pairs up with them. */
function match(originals: readonly Entry[], was: readonly Entry[], now: readonly Entry[]) {
  const at = ({ section, last }: Entry, stays: boolean) => ({ section, after: last, stays });
  const [first] = originals;
  const places = new Map<Entry, Place>();
  const gone: Entry[] = [];
  if (!first) return { places, gone };
  const parts = diffArrays([...was], [...now], { comparator: (a, b) => a.text === b.text });
  if (originals.length !== was.length) {
    const stays = parts.every(({ added, removed }) => !added && !removed);
    for (const entry of now) places.set(entry, at(originals.at(-1) ?? first, stays));
    return { places, gone: stays ? [] : originals };
  }
  const [old, wanted] = [originals.values(), now.values()];
  let previous = { ...first, last: first.first - 1 };
  for (const { added, removed, count } of parts) {
    for (let n = 0; n < count; n++) {
      if (!added) previous = old.next().value ?? previous;
      const entry = removed ? undefined : wanted.next().value;
      if (entry) places.set(entry, at(previous, !added));
      else gone.push(previous);
    }
  }
  return { places, gone };
}
