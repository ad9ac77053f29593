import { DefaultReporter } from 'vitest/node';

/** Prints a mark for each test file, why tests were skipped, and vitest's failures and summary. */
export class QuietReporter extends DefaultReporter {
  constructor() {
    super({ summary: false });
  }

  printTestModule(module) {
    this.ctx.logger.outputStream.write(module.state() === 'failed' ? 'x' : '.');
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
