import { notInRangeMessage, type IntegerRule } from '../../src/workshop/rules/value-rules.js';
import { Refusal } from '../../src/world/refusal.js';
import { MAX_VNUM } from '../../src/world/schema-parts.js';
import { listInWords } from '../../src/world/wording.js';

/** Thrown when a command's arguments are wrong. `runCommand` adds the command's syntax to the message. */
export class UsageError extends Refusal {}

export function usageError(why: string): never {
  throw new UsageError(why);
}

/** A quote closes only before a space or the end, so that apostrophes can stand inside. */
const TOKEN = /^\s*(?:(['"])(.*?)\1(?=\s|$)|(\S+))/su;
const WHOLE_NUMBER = /^[-+]?\d+$/;

/** Reads a command's arguments from left to right. Each `what` names the argument in error messages. */
export class Args {
  #rest: string;

  constructor(text: string) {
    this.#rest = text;
  }

  get done(): boolean {
    return this.#rest.trim() === '';
  }

  get atNumber(): boolean {
    return WHOLE_NUMBER.test(this.peek() ?? '');
  }

  /** Returns the next word in lower case, without consuming it. */
  peek(): string | undefined {
    return new Args(this.#rest).optionalWord()?.toLowerCase();
  }

  optionalWord(): string | undefined {
    const match = TOKEN.exec(this.#rest);
    this.#rest = this.#rest.slice(match?.[0].length);
    return match?.[2] ?? match?.[3];
  }

  word(what: string): string {
    return this.optionalWord() ?? usageError(`The ${what} is missing.`);
  }

  /** Reads all the remaining words. There must be at least one. */
  words(what: string): string[] {
    const words = [this.word(what)];
    while (!this.done) words.push(this.word(what));
    return words;
  }

  /** Reads the next word if it is one of these, in full. */
  accept<const W extends string>(...words: W[]): W | undefined {
    const found = words.find((word) => word === this.peek());
    if (found) this.optionalWord();
    return found;
  }

  /** Reads one of the choices, or an abbreviation of one. */
  choice<const W extends string>(what: string, choices: readonly W[]): W {
    const typed = this.optionalWord()?.toLowerCase() ?? '';
    const found =
      choices.find((it) => it === typed) ?? choices.find((it) => typed && it.startsWith(typed));
    return found ?? usageError(`The ${what} must be ${listInWords(choices, 'or')}.`);
  }

  integer(what: string, min: number, max: number): number {
    const typed = this.word(what);
    const value = Number(typed) + 0; // Turns -0 into 0.
    if (WHOLE_NUMBER.test(typed) && value >= min && value <= max) return value;
    return usageError(notInRangeMessage(what, min, max, typed));
  }

  /** Reads a number within the range that the field's rule allows. */
  within(what: string, { min, max }: IntegerRule): number {
    return this.integer(what, min, max);
  }

  optionalWithin(what: string, range: IntegerRule): number | undefined {
    return this.done ? undefined : this.within(what, range);
  }

  optionalInteger(what: string, min: number, max: number): number | undefined {
    return this.done ? undefined : this.integer(what, min, max);
  }

  vnum(what = 'vnum', lowest = 0): number {
    return this.integer(what, lowest, MAX_VNUM);
  }

  /** Reads the rest of the line exactly as typed, apart from the one space before it. */
  verbatim(): string {
    const rest = this.#rest.replace(/^\s/, '');
    this.#rest = '';
    return rest;
  }

  /** Reads the rest of the line, which must not be empty. */
  text(what: string): string {
    return this.verbatim().trim() || usageError(`The ${what} is missing.`);
  }

  /** Like `text`, without the quotes if the whole of it is quoted. */
  phrase(what: string): string {
    return unquoted(this.text(what));
  }

  end(): void {
    if (!this.done) usageError(`"${this.#rest.trim()}" is more than this command takes.`);
  }
}

export function unquoted(text: string): string {
  const match = TOKEN.exec(text);
  return match?.[0].length === text.trimEnd().length ? (match[2] ?? text) : text;
}
