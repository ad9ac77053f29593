// A builder's own settings, which are kept between logins.
import { describeColourCodes } from '../../src/dialects/colour.js';
import type { EditorContext, Outcome } from '../../src/session/editor.js';
import type { BuilderState } from '../../src/session/state/builder-state.js';
import { hasHolylightOn } from '../../src/session/state/location.js';
import { MAX_LONG } from '../../src/workshop/rules/value-rules.js';
import { refuse } from '../../src/world/refusal.js';
import { capitalise } from '../../src/world/wording.js';
import { unquoted } from '../toolkit/args.js';
import { reply, type Command } from '../toolkit/command.js';
import { IMM_PROMPT, PROMPT_CODES } from '../toolkit/prompt.js';

type Switch = {
  [K in keyof BuilderState]: boolean extends BuilderState[K] ? K : never;
}[keyof BuilderState];

const set = (builderState: Partial<BuilderState>, text: string): Outcome => ({
  reply: text,
  builderState,
});

export function toggle(
  key: Switch,
  help: string,
  isOn = (context: EditorContext) => context.builderState[key] === true,
): Command<EditorContext> {
  const name = key.toLowerCase();
  return {
    name,
    usage: [`${name} [on|off]`],
    help,
    run(context, args) {
      const on = args.done ? !isOn(context) : args.choice('setting', ['on', 'off']) === 'on';
      return set({ [key]: on }, `${capitalise(name)} is now ${on ? 'on' : 'off'}.`);
    },
  };
}

export const showlines = toggle('showLines', 'Turns line numbers in listings on or off.');

const colourSwitch = toggle('colour', '', (context) => context.colour);
const colour: Command<EditorContext> = {
  name: 'colour',
  aliases: ['color'],
  usage: ['colour [on|off]', 'colour codes'],
  help: 'Turns colour on or off. "codes" shows those that the game\'s texts can hold, such as ROM\'s {r. Editors show them raw, and "look" shows their effect.',
  run(context, args) {
    if (!args.accept('codes')) return colourSwitch.run(context, args);
    return reply(...describeColourCodes(context.dialect));
  },
};

function invisibilityCommand(key: 'wizinvis' | 'incognito', from: string): Command<EditorContext> {
  return {
    name: key,
    usage: [`${key} [<level>]`],
    help: `Hides you from ${from}. A level hides you from those below it, up to your own.`,
    run({ builderState, dialect, me }, args) {
      const own = dialect.rankLevels[me.rank];
      const level = Math.min(
        own,
        args.optionalInteger('level', 0, MAX_LONG) ?? (builderState[key] ? 0 : own),
      );
      return set(
        { [key]: level },
        level
          ? `${capitalise(key)} is now on, at level ${level}.`
          : `${capitalise(key)} is now off.`,
      );
    },
  };
}

function poof(key: 'poofin' | 'poofout', when: string): Command<EditorContext> {
  return {
    name: key,
    usage: [`${key} [<message>|none]`],
    help: `What the room sees when you ${when} by "goto". It must have your name in it.`,
    run({ builderState, me }, args) {
      if (args.done) return reply(`Your ${key} is: ${builderState[key] || 'the usual one'}`);
      if (args.accept('none')) return set({ [key]: '' }, `Your ${key} is the usual one again.`);
      const text = args.text('message');
      if (!text.toLowerCase().includes(me.name.toLowerCase()))
        refuse(`It must have your name, ${me.name}, in it.`);
      return set({ [key]: text }, `Your ${key} is now: ${text}`);
    },
  };
}

const prompt: Command<EditorContext> = {
  name: 'prompt',
  usage: ['prompt imm', 'prompt <text>', 'prompt default'],
  help: `Sets your prompt. In a text, ${PROMPT_CODES}.`,
  run({ builderState }, args) {
    if (args.done) return reply(`Your prompt is: ${builderState.prompt || 'the default'}`);
    const preset = args.accept('imm', 'default', 'all');
    if (preset) return set({ prompt: preset === 'imm' ? IMM_PROMPT : '' }, 'Prompt set.');
    return set({ prompt: `${unquoted(args.text('prompt')).trimEnd()} ` }, 'Prompt set.');
  },
};

const pronouns: Command<EditorContext> = {
  name: 'pronouns',
  usage: ['pronouns they|he|she|it'],
  help: 'How socials speak of you.',
  run(_, args) {
    const chosen = args.choice('pronoun', ['they', 'he', 'she', 'it']);
    return set({ pronouns: chosen }, `Socials now call you "${chosen}".`);
  },
};

export const settings: readonly Command[] = [
  colour,
  prompt,
  toggle(
    'holylight',
    'While it is on you see vnums, hidden things and in the dark, and walk through closed doors.',
    hasHolylightOn,
  ),
  toggle('autodig', 'While it is on, walking where there is no exit digs a room there.'),
  showlines,
  toggle('wiznet', 'Tells you when builders log in or out, and when areas are saved.'),
  invisibilityCommand('wizinvis', 'builders of a lower rank'),
  invisibilityCommand('incognito', 'builders of a lower rank, unless they are in your room'),
  poof('poofin', 'arrive'),
  poof('poofout', 'leave'),
  pronouns,
  {
    ...toggle(
      'pager',
      'While it is on, a reply that is taller than your window comes a page at a time. Your client must report its size.',
    ),
    inFull: true,
  },
  {
    ...toggle(
      'screenReader',
      'While it is on, "map" gives words, and lists have one item to a line. It starts on if your client reports a screen reader.',
      (context) => context.screenReader,
    ),
    inFull: true,
  },
];
