// The plain data that the browser page gets about forms, drafts and the builder's state.
import type { ColourCodes } from '../dialects/colour.js';
import type { Ref } from '../world/entity.js';

export type FormInput =
  | { readonly type: 'text'; readonly value: string }
  | { readonly type: 'line'; readonly value: string; readonly syntax: string }
  | { readonly type: 'choice'; readonly value: string; readonly choices: readonly string[] }
  | { readonly type: 'flags'; readonly value: string[]; readonly choices: readonly string[] };

/** A field that one command sets. */
export type FormControl = FormInput & {
  /** Its key in the entity, as the API has it. */
  readonly field: string;
  readonly label: string;
  readonly help: string;
  readonly command: string;
};

/** A part with commands of its own, such as the exits or the shop, as `show` prints it. */
export interface FormSection {
  readonly type: 'section';
  readonly lines: readonly string[];
  readonly commands: readonly { readonly name: string; readonly usage: readonly string[] }[];
}

export type FormPart = FormControl | FormSection;

export interface Form {
  readonly ref: Ref;
  readonly name: string;
  /** The line that opens it in its editor. */
  readonly opener: string;
  readonly editable: boolean;
  readonly parts: readonly FormPart[];
}

export interface DraftView {
  readonly ref?: Ref;
  readonly title: string;
  readonly text: string;
  readonly isProgram: boolean;
  readonly faults: readonly { readonly line: number; readonly message: string }[];
  /** The other builder's text, while this builder is being asked how to resolve a conflict. */
  readonly rival?: string;
}

export interface BuilderView {
  readonly room?: number;
  /** The area that is open, or else the one that the builder stands in. */
  readonly area?: number;
  readonly open?: Ref;
  /** False while a line would be taken as text, or as the answer to a question. */
  readonly takesCommands: boolean;
  readonly draft?: DraftView;
  /** The codes that the world's texts are written in. */
  readonly colourCodes: ColourCodes;
  /** The builders that this one can see. */
  readonly others: readonly { readonly name: string; readonly room: number }[];
  /** Each command that works here, with the words that can follow it. */
  readonly completions: Readonly<Record<string, readonly string[]>>;
}
