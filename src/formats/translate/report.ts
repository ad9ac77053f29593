import { REPLY_LIMITS } from '../../limits.js';
import { DIRECTIONS } from '../../world/directions.js';
import { idOf, label, type Entity } from '../../world/entity.js';
import { kindAndVnumOf, type Finding } from '../../world/finding.js';
import { capitalise, listInWords, plural } from '../../world/wording.js';
import type { FormatLoss } from '../losses.js';

const MAX_EXAMPLES = 3;
const FREE_TEXTS = ['credits', 'material', 'owner'];
const EXIT_DIRECTION = new RegExp(
  `^(the )?(${DIRECTIONS.map(({ name }) => name).join('|')}) (?=exit )`,
);

interface WarningGroup {
  readonly code: 'not-held' | 'altered';
  readonly first: Entity;
  readonly ids: Set<number>;
  readonly phrases: Set<string>;
}

/**
 * Collects a translation's warnings. Nearly every record loses something between families of games, so
 * there is one warning for each field, not for each record.
 */
export class TranslationReport {
  readonly #groups = new Map<string, WarningGroup>();

  constructor(private readonly title: string) {}

  lost({ entity, field, phrase }: FormatLoss): void {
    const generalField = field
      .replace(EXIT_DIRECTION, '')
      .replace(/^(\w+ dice|armor|spell) ?[a-z\d]*$/i, '$1');
    // The warning names a lost word, but not a number or a free text, as those differ from record to
    // record.
    const generalPhrase = phrase
      .replace(EXIT_DIRECTION, '$1')
      .replace(/(affect "\w+) -?\d+/, '$1')
      .replace(/^spell\d/, 'spell');
    const varies =
      phrase !== field && (/(^|\s|")-?\d/.test(generalPhrase) || FREE_TEXTS.includes(field));
    const shown = varies ? `the ${generalField} as given` : generalPhrase;
    this.#add('not-held', entity, generalField, shown);
  }

  altered(entity: Entity, how: string): void {
    this.#add('altered', entity, how, how);
  }

  #add(code: WarningGroup['code'], entity: Entity, field: string, phrase: string): void {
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
      const examples = `${[...ids].slice(0, MAX_EXAMPLES).join(', ')}${ids.size > MAX_EXAMPLES ? '...' : ''}`;
      const many = `${plural(ids.size, first.kind)}${'vnum' in first ? ` (${examples})` : ''}`;
      const more =
        phrases.size > REPLY_LIMITS.kindsOfLoss
          ? [`${phrases.size - REPLY_LIMITS.kindsOfLoss} more`]
          : [];
      const what = listInWords([...[...phrases].slice(0, REPLY_LIMITS.kindsOfLoss), ...more]);
      const subject = ids.size === 1 ? capitalise(label(first)) : many;
      const message = `${subject}: ${code === 'altered' ? what : `${this.title} cannot hold ${what}`}.`;
      return { severity: 'warning', code, message, ...kindAndVnumOf(first) };
    });
  }
}
