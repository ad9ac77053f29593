// What a builder can do as a player would. Mobs do the same through the same code.
import { doDeed } from '../../../src/play/player-actions.js';
import { perform, socialNamed } from '../../../src/play/speech.js';
import type { EditorContext } from '../../../src/session/editor.js';
import { Args } from '../../toolkit/args.js';
import type { Command } from '../../toolkit/command.js';
import { playing } from './playing.js';

/** Each `<word>` of the first form must be typed. */
function deed(forms: string, help: string, ...aliases: string[]): Command {
  const usage = forms.split('; ');
  const [name = '', ...wanted] = (usage[0] ?? '').split(' ');
  return {
    name,
    aliases,
    usage,
    help,
    run(_, args) {
      const rest = args.verbatim().trim();
      const words = new Args(rest);
      for (const word of wanted.filter((it) => it.startsWith('<')))
        words.word(word.replace(/[<>]/g, '').replaceAll('|', ' or '));
      return playing((turn, me) => doDeed(turn, me, name, rest));
    },
  };
}

export const say = deed(
  'say <words>',
  'Speaks to the room, which may set off speech triggers.',
  "'",
);

export const playerActions: readonly Command[] = [
  deed(
    'get <object> [<container>]',
    'Picks something up. "all" and "all.sword" name several.',
    'take',
  ),
  deed('drop <object>', 'Puts something down.'),
  deed('put <object> <container>', 'Puts something into a container.'),
  deed(
    'give <object> <mob>; give <count> silver|gold <mob>',
    'Hands over an object, or a bribe. Your purse has no bottom.',
  ),
  deed('wear <object>', 'Wears, wields or holds something.', 'wield', 'hold'),
  deed('remove <object>', 'Stops using something.'),
  deed('open <direction>|<door>|<object>', 'Opens a door, a container or a portal.'),
  deed('close <direction>|<door>|<object>', 'Closes one.'),
  deed('lock <direction>|<door>|<object>', 'Locks one, if you carry its key.'),
  deed('unlock <direction>|<door>|<object>', 'Unlocks one, if you carry its key.'),
  deed('enter <portal>', 'Steps through a portal.'),
  deed('talk <mob>', 'Sets off its talk trigger.'),
  deed('emote <deed>', 'Shows the room something that you do.'),
];

export function socialCommand({ world }: EditorContext, word: string): Command | undefined {
  const social = socialNamed(world, word);
  return (
    social && {
      name: social.name.toLowerCase(),
      usage: [`${social.name} [<target>]`],
      help: 'A social.',
      run(_, args) {
        const target = args.optionalWord();
        return playing((turn, me) => perform(turn, me, social, target));
      },
    }
  );
}
