import { MinimalReporter } from 'vitest/node';

/** Prints a dot for each file that passes, why tests were skipped, and vitest's failures and summary. */
export class QuietReporter extends MinimalReporter {
  constructor() {
    // What a test prints on purpose, such as the counts of a long fuzzing run, is still shown.
    super({ silent: false });
  }

  printTestModule(module) {
    this.ctx.logger.outputStream.write(module.state() === 'failed' ? '\n' : '.');
    super.printTestModule(module);
  }

  onTestRunEnd(modules, ...rest) {
    this.log();
    const reasons = modules
      .flatMap((module) => [...module.children.allTests('skipped')])
      .flatMap((test) => test.result().note ?? []);
    for (const reason of new Set(reasons.toSorted())) {
      const count = reasons.filter((it) => it === reason).length;
      this.log(`Skipped ${count} ${count === 1 ? 'test' : 'tests'}: ${reason}`);
    }
    super.onTestRunEnd(modules, ...rest);
  }
}
