import type { FileSection, WorldFile } from '../format.js';

/**
 * Returns the file with its records in ascending order. Each keeps its bytes and the lines that follow
 * it.
 */
export function withRecordsSorted(
  file: WorldFile,
  { records, closingLine }: FileSection,
): WorldFile {
  const lines = file.bytes.toString('latin1').split(/(?<=\n)/);
  const blocks = records.map(({ key, first }, at) => ({
    number: numberOfRecord(key),
    lines: lines.slice(first - 1, (records[at + 1]?.first ?? closingLine) - 1),
  }));
  const [first] = records;
  if (!first || blocks.some(({ number }) => Number.isNaN(number))) return file;
  const text = [
    lines.slice(0, first.first - 1),
    ...blocks.sort((a, b) => a.number - b.number).map((block) => block.lines),
    lines.slice(closingLine - 1),
  ];
  return { ...file, bytes: Buffer.from(text.flat().join(''), 'latin1') };
}

/** The number in a record's key, such as 3000 in `shop 3000`. */
export const numberOfRecord = (key: string) => Number(key.split(' ')[1]);
