// What a builder can do as a player would. Mobs do the same through the same code.
import { runPlayerAction } from '../../../src/play/player-actions.js';
import { runSocial, socialNamed } from '../../../src/play/speech.js';
import type { EditorContext } from '../../../src/session/editor.js';
import { Args } from '../../toolkit/args.js';
import type { Command } from '../../toolkit/command.js';
import { playRequest } from './play-request.js';

/** `forms` are the usages, separated by semicolons. Each `<word>` of the first one is a required argument. */
function playerAction(forms: string, help: string, ...aliases: string[]): Command {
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
      return playRequest((turn, me) => runPlayerAction(turn, me, name, rest));
    },
  };
}

export const say = playerAction(
  'say <words>',
  'Speaks to the room, which may set off speech triggers.',
  "'",
);

export const playerActions: readonly Command[] = [
  playerAction(
    'get <object> [<container>]',
    'Picks something up. "all" and "all.sword" name several.',
    'take',
  ),
  playerAction('drop <object>', 'Puts something down.'),
  playerAction('put <object> <container>', 'Puts something into a container.'),
  playerAction(
    'give <object> <mob>; give <count> silver|gold <mob>',
    'Hands over an object, or a bribe. Your purse has no bottom.',
  ),
  playerAction('wear <object>', 'Wears, wields or holds something.', 'wield', 'hold'),
  playerAction('remove <object>', 'Stops using something.'),
  playerAction('open <direction>|<door>|<object>', 'Opens a door, a container or a portal.'),
  playerAction('close <direction>|<door>|<object>', 'Closes one.'),
  playerAction('lock <direction>|<door>|<object>', 'Locks one, if you carry its key.'),
  playerAction('unlock <direction>|<door>|<object>', 'Unlocks one, if you carry its key.'),
  playerAction('enter <portal>', 'Steps through a portal.'),
  playerAction('talk <mob>', 'Sets off its talk trigger.'),
  playerAction('emote <deed>', 'Shows the room something that you do.'),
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
        return playRequest((turn, me) => runSocial(turn, me, social, target));
      },
    }
  );
}
