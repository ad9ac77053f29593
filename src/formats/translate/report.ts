import { DIRECTIONS } from '../../world/directions.js';
import { idOf, label, type Entity } from '../../world/entity.js';
import { about, type Finding } from '../../world/finding.js';
import { capitalise, plural, series } from '../../world/wording.js';
import type { Loss } from '../losses.js';
import { REPLY_LIMITS } from '../../limits.js';

const EXAMPLES = 3;
const FREE_TEXTS = ['credits', 'material', 'owner'];
const WHICH_EXIT = new RegExp(
  `^(the )?(${DIRECTIONS.map(({ name }) => name).join('|')}) (?=exit )`,
);

interface Group {
  readonly code: 'not-held' | 'altered';
  readonly first: Entity;
  readonly ids: Set<number>;
  readonly phrases: Set<string>;
}

/** Between families nearly every record loses something, so losses are told by field, not by record. */
export class Report {
  readonly #groups = new Map<string, Group>();

  constructor(private readonly title: string) {}

  lost({ entity, field, phrase }: Loss): void {
    const general = field
      .replace(WHICH_EXIT, '')
      .replace(/^(\w+ dice|armor|spell) ?[a-z\d]*$/i, '$1');
    // A word is worth naming, and a figure or a text differs from record to record.
    const worded = phrase
      .replace(WHICH_EXIT, '$1')
      .replace(/(affect "\w+) -?\d+/, '$1')
      .replace(/^spell\d/, 'spell');
    const varies = phrase !== field && (/(^|\s|")-?\d/.test(worded) || FREE_TEXTS.includes(field));
    const told = varies ? `the ${general} as given` : worded;
    this.#add('not-held', entity, general, told);
  }

  altered(entity: Entity, how: string): void {
    this.#add('altered', entity, how, how);
  }

  #add(code: Group['code'], entity: Entity, field: string, phrase: string): void {
    const key = `${entity.kind} ${field}`;
    const group = this.#groups.get(key) ?? {
      code,
      first: entity,
      ids: new Set(),
      phrases: new Set(),
    };
    this.#groups.set(key, group);
    group.ids.add(idOf(entity));
    group.phrases.add(phrase);
  }

  findings(): Finding[] {
    const groups = [...this.#groups].sort(([a], [b]) => (a < b ? -1 : 1));
    return groups.map(([, { code, first, ids, phrases }]) => {
      const examples = `${[...ids].slice(0, EXAMPLES).join(', ')}${ids.size > EXAMPLES ? '...' : ''}`;
      const many = `${plural(ids.size, first.kind)}${'vnum' in first ? ` (${examples})` : ''}`;
      const more =
        phrases.size > REPLY_LIMITS.kindsOfLoss
          ? [`${phrases.size - REPLY_LIMITS.kindsOfLoss} more`]
          : [];
      const what = series([...[...phrases].slice(0, REPLY_LIMITS.kindsOfLoss), ...more]);
      const who = ids.size === 1 ? capitalise(label(first)) : many;
      const message = `${who}: ${code === 'altered' ? what : `${this.title} cannot hold ${what}`}.`;
      return { severity: 'warning', code, message, ...about(first) };
    });
  }
}
