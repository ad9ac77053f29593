import type { Command, Option } from 'commander';

/** Records whether a subcommand succeeded, which decides the exit status. */
export type SetOutcome = (succeeded: boolean) => void;

export function addSubcommand(parent: Command, usage: string, summary: string, options: Option[]) {
  return options.reduce(
    (it, option) => it.addOption(option),
    parent.command(usage).description(summary),
  );
}
