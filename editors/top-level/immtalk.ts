import { OWN_CODES, paint } from '../../src/dialects/colour.js';
import { asBuilder, canSeeBuilder } from '../../src/session/state/visibility.js';
import type { Command } from '../toolkit/command.js';
import { toggle } from './settings.js';

const channel = toggle('immtalk', '');

export const immtalk: Command = {
  name: 'immtalk',
  aliases: [':'],
  usage: ['immtalk <words>', 'immtalk'],
  help: 'Speaks to every builder. Alone, it turns the channel off or on.',
  run(context, args) {
    if (args.done) return channel.run(context, args);
    // The line break `{/` is removed, or a builder could forge a line from someone else.
    const words = paint(args.text('thing to say'), OWN_CODES).replaceAll('\n', ' ');
    const line = (name: string) => `${paint(`{c[${name}]`, OWN_CODES)} ${words}`;
    const notices = context
      .others()
      .filter(({ builderState }) => builderState.immtalk)
      .map((other) => ({
        to: other.account.name,
        text: line(canSeeBuilder(context, other, asBuilder(context)) ? context.me.name : 'Someone'),
      }));
    return { reply: line(context.me.name), builderState: { immtalk: true }, notices };
  },
};
