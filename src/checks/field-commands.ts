// The editor command that sets each field, for the fixes that findings suggest.
import { exitCommand } from '../world/directions.js';
import type { Entity } from '../world/entity.js';
import { entryOf } from '../world/schema-parts.js';
import { wordsOf } from '../world/wording.js';

/** The fields whose command is not their key in lower case. It must agree with the rows in `editors`. */
const FIELD_COMMANDS: Readonly<Record<string, string>> = {
  description: 'desc',
  nightDescription: 'nightdesc',
  keywords: 'name',
  healRate: 'heal',
  manaRate: 'mana',
  builders: 'builder',
  damageDice: 'damdice',
  actorAlone: 'cnoarg',
  roomAlone: 'onoarg',
  actorTarget: 'cfound',
  roomTarget: 'ofound',
  target: 'vfound',
  targetMissing: 'cnotfound',
  actorSelf: 'cself',
  roomSelf: 'oself',
};

/** These commands open the string editor, so they take no argument. */
const STRING_EDITOR_COMMANDS = ['desc', 'nightdesc', 'code', 'text', 'action'];

export function commandOfField({ kind }: Entity, field: string): string {
  if (kind === 'help' && field === 'keywords') return 'keyword';
  return entryOf(FIELD_COMMANDS, field) ?? field.toLowerCase();
}

/** The line that sets the value at a path, with `argument` in place of the new value. */
export function commandToSet(
  entity: Entity,
  path: readonly (string | number)[],
  argument = '<text>',
): string {
  const [field = '', at = '', inner] = path.map(String);
  if (field === 'exits')
    return `${exitCommand(at)} ${inner === 'description' ? 'desc' : 'name <keywords>'}`;
  if (field === 'extras' && 'extras' in entity) {
    const keywords = wordsOf(entity.extras[Number(at)]?.keywords ?? '');
    return inner === 'text'
      ? `ed edit ${keywords.join(' ') || '<keyword>'}`
      : `ed rename ${keywords[0] ?? '<keyword>'} <keywords>`;
  }
  const command = commandOfField(entity, field);
  return STRING_EDITOR_COMMANDS.includes(command) ? command : `${command} ${argument}`;
}
