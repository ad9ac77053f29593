// What Avendar's files say and the model has no field for.

/** What each thing is in an entity that does not keep it, such as one built in olc. */
const USUAL = {
  // Areas.
  vnums: '',
  danger: '1',
  herbs: '0',
  weather: '2 2 2 1 0',
  weave: '5 0 0',
  shades: '5 5',
  header: '',
  sections: '',
  // Areas and rooms.
  stone: '-1',
  altar: '0',
  // Mobs.
  class: 'water scholar',
  alignment: '',
  percentages: '',
  assists: '0 0 0 0 0',
  faction: '-1',
  languages: '1',
  guild: '',
  maxBuy: '0',
  // Objects.
  lore: '',
  size: '2',
  limit: '0',
  string: '',
  // Mobs, objects and rooms.
  programs: '',
};
export type KeptName = keyof typeof USUAL;
export type Keepsakes = Partial<Record<KeptName, string | number>>;

interface Keeper {
  kept?: Record<string, string>;
}

/** An area keeps what its file says of another file's mob under that mob's vnum. */
const keyOf = (name: string, mob?: number) => `avendar.${name}${mob ? `.${mob}` : ''}`;

/** Adds to a newly read entity whatever is not as usual, in the order that the schema gives it. */
export function keep<K extends Keeper>(keeper: K, things: Keepsakes, mob?: number): K {
  const unusual = Object.entries(things)
    .filter(([name, value]) => String(value) !== USUAL[name as KeptName])
    .map(([name, value]) => [keyOf(name, mob), String(value)] as const);
  if (unusual.length === 0) return keeper;
  const all = [...Object.entries(keeper.kept ?? {}), ...unusual];
  keeper.kept = Object.fromEntries(all.sort(([a], [b]) => (a < b ? -1 : 1)));
  return keeper;
}

export function keptText(keeper: Keeper, name: KeptName, mob?: number): string {
  return keeper.kept?.[keyOf(name, mob)] ?? USUAL[name];
}

/** The whole numbers in a text. */
export function numbersIn(text: string): number[] {
  return (text.match(/-?\d{1,10}/g) ?? []).map(Number);
}

/** As many numbers as are usual, since a JSON file may have put anything there. */
export function keptNumbers(keeper: Keeper, name: KeptName, mob?: number): string {
  const numbers = numbersIn(keptText(keeper, name, mob));
  return numbers.length === USUAL[name].split(' ').length ? numbers.join(' ') : USUAL[name];
}

/** The mobs of other files for which an area keeps this. */
export function mobsKept(area: Keeper, name: KeptName): number[] {
  const prefix = `${keyOf(name)}.`;
  return Object.keys(area.kept ?? {}).flatMap((key) =>
    key.startsWith(prefix) ? numbersIn(key.slice(prefix.length)) : [],
  );
}
