// Values in Avendar's files that the model has no field for. They are stored in an entity's `kept`.

/** The value that is written for an entity that has kept none, such as one built in olc. */
const DEFAULTS = {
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
type KeptName = keyof typeof DEFAULTS;
export type KeptValues = Partial<Record<KeptName, string | number>>;

interface AvendarKeptOwner {
  kept?: Record<string, string>;
}

/** A value that belongs to a mob of another file is kept in the area, with the mob's vnum in its key. */
const keyOf = (name: string, mob?: number) => `avendar.${name}${mob ? `.${mob}` : ''}`;

/**
 * Stores the values that differ from their defaults in a newly read entity. The keys are sorted, as
 * the schema sorts them.
 */
export function keepValues<K extends AvendarKeptOwner>(
  owner: K,
  values: KeptValues,
  mob?: number,
): K {
  const nonDefault = Object.entries(values)
    .filter(([name, value]) => String(value) !== DEFAULTS[name as KeptName])
    .map(([name, value]) => [keyOf(name, mob), String(value)] as const);
  if (nonDefault.length === 0) return owner;
  const all = [...Object.entries(owner.kept ?? {}), ...nonDefault];
  owner.kept = Object.fromEntries(all.sort(([a], [b]) => (a < b ? -1 : 1)));
  return owner;
}

export function keptText(owner: AvendarKeptOwner, name: KeptName, mob?: number): string {
  return owner.kept?.[keyOf(name, mob)] ?? DEFAULTS[name];
}

/** The whole numbers in a text. */
export function integersIn(text: string): number[] {
  return (text.match(/-?\d{1,10}/g) ?? []).map(Number);
}

/**
 * The kept numbers, or the default if there are too many or too few: a JSON file may have put anything
 * there.
 */
export function keptNumbers(owner: AvendarKeptOwner, name: KeptName, mob?: number): string {
  const numbers = integersIn(keptText(owner, name, mob));
  return numbers.length === DEFAULTS[name].split(' ').length ? numbers.join(' ') : DEFAULTS[name];
}

/** The vnums of the mobs of other files for which the area keeps a value of this name. */
export function mobsKept(area: AvendarKeptOwner, name: KeptName): number[] {
  const prefix = `${keyOf(name)}.`;
  return Object.keys(area.kept ?? {}).flatMap((key) =>
    key.startsWith(prefix) ? integersIn(key.slice(prefix.length)) : [],
  );
}
