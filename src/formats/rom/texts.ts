// The records that are mostly text: programs, helps and socials.
import { makeUnchecked } from '../../world/entity.js';
import type { Help } from '../../world/help.js';
import type { Program } from '../../world/program.js';
import { SOCIAL_MESSAGES, type Social } from '../../world/social.js';
import { PROVISIONAL_AREA_ID } from '../provisional-area.js';
import type { RomInput } from './record.js';
import { joinTokens, romString, romWord } from './tokens.js';

const LAST_MESSAGE = SOCIAL_MESSAGES.at(-1);

export function readProgram({ scan }: RomInput, vnum: number): Program {
  return makeUnchecked('mobprog', { vnum, area: PROVISIONAL_AREA_ID, code: scan.string('code') });
}

export function writeProgram(program: Program): string[] {
  return [romString(program.code)];
}

/** Returns undefined at the end of the section. */
export function readHelp({ scan }: RomInput, id: number): Help | undefined {
  const level = scan.number("help's level");
  const keywords = scan.string("help's keywords");
  if (keywords.startsWith('$')) return undefined;
  // A leading full stop is not shown: it only keeps the loader from skipping the blanks after it.
  const text = scan.string("help's text").replace(/^\.(?=[ \t\n])/, '');
  return makeUnchecked('help', { id, area: PROVISIONAL_AREA_ID, level, keywords, text });
}

export function writeHelp({ level, keywords, text }: Help): string[] {
  return [
    joinTokens(level, romString(keywords.replace(/^\s*\$/, '-'))),
    romString(/^[ \t\n]/.test(text) ? `.${text}` : text),
    '',
  ];
}

/** Returns undefined at the end of the section. */
export function readSocial({ scan }: RomInput, id: number): Social | undefined {
  const name = scan.word("social's name, or #0 to end the socials");
  if (name === '#0') return undefined;
  scan.restOfLine();
  const social = makeUnchecked('social', { id, area: PROVISIONAL_AREA_ID, name });
  for (const message of SOCIAL_MESSAGES) {
    if (scan.peek() === '') scan.expected(`the rest of the social "${name}"`);
    const text = scan.restOfLine();
    // The game takes "# " for a message, not for the end. We do so only for the last message, because
    // at any earlier one the next social would be read as part of this one.
    if ((message === LAST_MESSAGE ? text : text.trimEnd()) === '#') break;
    if (text !== '$') social[message] = text;
  }
  return social;
}

export function writeSocial(social: Social): string[] {
  const messages = SOCIAL_MESSAGES.map((message) => {
    const text = romString(social[message]).slice(0, -1).replaceAll('\n', ' ');
    const isEnd = (message === LAST_MESSAGE ? text.trimStart() : text.trim()) === '#';
    return isEnd || text.trim() === '' ? '$' : text;
  });
  const count = messages.findLastIndex((text) => text !== '$') + 1;
  // A `#` stands for all the messages that are left.
  if (count < messages.length) messages.splice(count, Infinity, '#');
  // The game copies the name into 20 bytes without checking its length.
  const name = Buffer.from(social.name.replace(/^#/, '-')).subarray(0, 19).toString();
  return [romWord(name.replace(/\ufffd$/, '')), ...messages, ''];
}
