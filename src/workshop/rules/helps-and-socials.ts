// Helps and socials apply to the whole game, whichever file holds them.
import { MAX_SECURITY, type Account } from '../../world/account.js';
import type { Area } from '../../world/area.js';
import type { Change } from '../../world/change.js';
import { idOf, nameOf } from '../../world/entity.js';
import type { Help } from '../../world/help.js';
import { forbid } from '../../world/refusal.js';
import { SOCIAL_MESSAGES, type Social, type SocialMessage } from '../../world/social.js';
import { sameWord } from '../../world/wording.js';
import type { ReadonlyWorld } from '../../world/world.js';
import { whyNotPermitted } from '../permission.js';
import { optionalLine } from './parts.js';
import {
  allOf,
  flagsRule,
  integerRule,
  lineRule,
  rule,
  unrestricted,
  violation,
  type EntityRules,
  type ValueRule,
} from './value-rules.js';

/**
 * Returns the area for a new help or social: `help.are` or `social.are`, or else any without vnums that has
 * some.
 */
export function sharedFileFor(world: ReadonlyWorld, kind: 'help' | 'social'): Area | undefined {
  const files = world.areas().filter((area) => !area.vnums);
  return (
    files.find(({ filename }) => sameWord(filename, `${kind}.are`)) ??
    files.find(({ id }) => world.inArea(kind, id).length > 0)
  );
}

/**
 * The game finds a help or social by its name alone, and the help GREETING is its login screen. So naming
 * one takes permission for the shared file, even in the builder's own area.
 */
export function requireMayName(account: Account, world: ReadonlyWorld, change: Change): void {
  const { before, after } = change;
  if (after?.kind !== 'help' && after?.kind !== 'social') return;
  if (before && nameOf(before) === nameOf(after)) return;
  const file = sharedFileFor(world, after.kind);
  const action = `Making or renaming a ${after.kind} takes`;
  const why = file && whyNotPermitted(account, file);
  if (file && why) forbid(`${action} permission for ${file.filename}. ${why}`);
  if (!file && account.security < MAX_SECURITY)
    forbid(`${action} security ${MAX_SECURITY}, and yours is ${account.security}.`);
}

function unique(kind: 'help' | 'social', editor: string): ValueRule<string> {
  return rule((name, { world, entity }) => {
    const isTaken = [...world.all(kind)].some(
      (other) => other.id !== idOf(entity) && sameWord(nameOf(other), name),
    );
    const message = `The ${kind} "${name}" exists already. Type "${editor} ${name}" to edit it.`;
    return isTaken ? violation(`taken ${name.toLowerCase()}`, message) : [];
  });
}

const notEndMark = rule<string>((keywords) =>
  keywords.trimStart().startsWith('$')
    ? violation('$', 'Keywords cannot begin with "$", which ends a file\'s helps.')
    : [],
);

export const HELP_FIELD_RULES = {
  keywords: allOf(lineRule(), notEndMark, unique('help', 'hedit')),
  level: integerRule(-200, 200),
  flags: flagsRule('category'),
  text: unrestricted,
} satisfies EntityRules<Help>;

const socialName = rule<string>((name) =>
  /^[a-z]\w{0,18}$/i.test(name)
    ? []
    : violation(name, "A social's name is one word of up to 19 plain letters."),
);

export const SOCIAL_FIELD_RULES = {
  name: allOf(socialName, unique('social', 'sedit')),
  ...(Object.fromEntries(SOCIAL_MESSAGES.map((key) => [key, optionalLine])) as Record<
    SocialMessage,
    ValueRule<string>
  >),
} satisfies EntityRules<Social>;
