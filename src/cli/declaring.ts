import type { Command, Option } from 'commander';

/** Is told whether a subcommand succeeded, which decides the exit status. */
export type Finish = (succeeded: boolean) => void;

export function command(parent: Command, usage: string, summary: string, options: Option[]) {
  return options.reduce(
    (it, option) => it.addOption(option),
    parent.command(usage).description(summary),
  );
}
