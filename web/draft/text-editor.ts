import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { lintGutter, setDiagnostics } from '@codemirror/lint';
import { drawSelection, EditorView, keymap, lineNumbers } from '@codemirror/view';
import type { DraftView } from '../../src/session/views.js';

/** A text as it is stored, which ends its last line, and as it is edited, which does not. */
const forEditing = (text: string) => text.replace(/\n$/, '');
const forStoring = (text: string) => (text === '' ? '' : `${text}\n`);

export interface Handlers {
  readonly onEdit: (text: string) => void;
  readonly onBlur: () => void;
  readonly onFinish: () => void;
}

/** CodeMirror, holding a draft. */
export class TextEditor {
  readonly #view: EditorView;
  #following = false;

  constructor(parent: Element, draft: DraftView, { onEdit, onBlur, onFinish }: Handlers) {
    const doc = forEditing(draft.text);
    const finish = () => {
      onFinish();
      return true;
    };
    this.#view = new EditorView({
      parent,
      doc,
      selection: { anchor: doc.length },
      extensions: [
        lineNumbers(),
        history(),
        drawSelection(),
        draft.isProgram ? lintGutter() : [],
        keymap.of([{ key: 'Mod-Enter', run: finish }, ...defaultKeymap, ...historyKeymap]),
        EditorView.lineWrapping,
        EditorView.darkTheme.of(true),
        EditorView.contentAttributes.of({
          spellcheck: String(!draft.isProgram),
          'aria-label': draft.title,
        }),
        EditorView.domEventHandlers({ blur: onBlur }),
        EditorView.updateListener.of(({ docChanged, state }) => {
          if (docChanged && !this.#following) onEdit(forStoring(state.doc.toString()));
        }),
      ],
    });
    this.follow(draft);
  }

  /** Takes up the server's text, which the terminal can change too, and marks its faults. */
  follow({ text, faults }: DraftView): void {
    const view = this.#view;
    const insert = forEditing(text);
    if (insert !== view.state.doc.toString()) {
      const anchor = Math.min(insert.length, view.state.selection.main.head);
      this.#following = true;
      view.dispatch({
        changes: { from: 0, to: view.state.doc.length, insert },
        selection: { anchor },
      });
      this.#following = false;
    }
    const { doc } = view.state;
    const marks = faults.map(({ line, message }) => {
      const { from, to } = doc.line(Math.min(line, doc.lines));
      return { from, to, message, severity: 'warning' as const };
    });
    view.dispatch(setDiagnostics(view.state, marks));
  }

  focus(): void {
    this.#view.focus();
  }

  destroy(): void {
    this.#view.destroy();
  }
}
