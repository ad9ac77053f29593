import { paint } from '../../src/dialects/colour.js';
import { fillSocial, type Persona } from '../../src/programs/macros.js';
import type { Outcome, Presence, Scene } from '../../src/session/editor.js';
import { refuse } from '../../src/world/refusal.js';
import type { Social } from '../../src/world/social.js';
import { answersTo, capitalise } from '../../src/world/wording.js';
import type { Command } from '../kit/command.js';
import { othersIn, seenIn, self, telling } from '../kit/company.js';
import { here } from '../kit/place.js';
import { toggle } from './settings.js';

/** `{/` would let one builder's words pass for a line of another's. */
const spoken = (text: string) => paint(text).replaceAll('\n', ' ');

export const say: Command = {
  name: 'say',
  aliases: ["'"],
  usage: ['say <words>'],
  help: 'Speaks to the room.',
  run(context, args) {
    const words = spoken(args.text('thing to say'));
    const notices = telling(
      context,
      othersIn(context, here(context)),
      (name) => `${name} says '${words}'`,
    );
    return { reply: `You say '${words}'`, notices };
  },
};

const channel = toggle('immtalk', '');

export const immtalk: Command = {
  name: 'immtalk',
  aliases: [':'],
  usage: ['immtalk <words>', 'immtalk'],
  help: 'Speaks to every builder. Alone, it turns the channel off or on.',
  run(context, args) {
    if (args.done) return channel.run(context, args);
    const words = spoken(args.text('thing to say'));
    const listeners = context.others().filter(({ desk }) => desk.immtalk);
    const line = (name: string) => `${paint(`{c[${name}]`)} ${words}`;
    return {
      reply: line(context.me.name),
      desk: { immtalk: true },
      notices: telling(context, listeners, line),
    };
  },
};

const persona = ({ account, desk }: Presence): Persona => ({
  name: account.name,
  pronouns: desk.pronouns,
});

function performed(scene: Scene, social: Social, typed: string | undefined): Outcome {
  const [room, me] = [here(scene), self(scene)];
  const builder = [...seenIn(scene, room), me].find(
    ({ account }) => typed && answersTo(account.name, typed),
  );
  const atSelf = builder === me || typed === 'self' || typed === 'me';
  if (typed && !atSelf && !builder)
    refuse(spoken(social.targetMissing) || `There is no "${typed}" here.`);

  const target = atSelf ? me : builder;
  const [mine, others] = atSelf
    ? [social.actorSelf, social.roomSelf]
    : target
      ? [social.actorTarget, social.roomTarget]
      : [social.actorAlone, social.roomAlone];
  const fill = (message: string, name: string) =>
    spoken(capitalise(fillSocial(message, { ...persona(me), name }, target && persona(target))));
  const notices = telling(scene, othersIn(scene, room), (name, listener) =>
    fill(listener === target ? social.target : others, name),
  );
  return {
    reply: fill(mine, scene.me.name) || `You ${social.name}.`,
    notices: notices.filter(({ text }) => text !== ''),
  };
}

/** The social that a word names, or else the first that it begins. */
export function socialCommand({ world }: Scene, word: string): Command | undefined {
  const socials = [...world.all('social')]
    .filter(({ name }) => name.toLowerCase().startsWith(word))
    .sort((a, b) => a.id - b.id);
  const social = socials.find(({ name }) => name.length === word.length) ?? socials[0];
  return (
    social && {
      name: social.name.toLowerCase(),
      usage: [`${social.name} [<target>]`],
      help: 'A social.',
      run: (context, args) => performed(context, social, args.optionalWord()?.toLowerCase()),
    }
  );
}
