import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { lintGutter, setDiagnostics } from '@codemirror/lint';
import { drawSelection, EditorView, keymap, lineNumbers } from '@codemirror/view';
import type { DraftView } from '../../src/session/views.js';

/** A stored text ends with a line break. In the editor, that would show as an extra empty line. */
const forEditing = (text: string) => text.replace(/\n$/, '');
const forStoring = (text: string) => (text === '' ? '' : `${text}\n`);

interface TextEditorHandlers {
  readonly onEdit: (text: string) => void;
  readonly onBlur: () => void;
  readonly onFinish: () => void;
}

/** Wraps CodeMirror. It is a separate module so that it is downloaded only when a draft is opened. */
export class TextEditor {
  readonly #view: EditorView;
  #isApplyingServerText = false;

  constructor(parent: Element, draft: DraftView, { onEdit, onBlur, onFinish }: TextEditorHandlers) {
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
          if (docChanged && !this.#isApplyingServerText) onEdit(forStoring(state.doc.toString()));
        }),
      ],
    });
    this.showDraft(draft);
  }

  /** Shows the server's text, which the terminal can change too, and marks its faults. */
  showDraft({ text, faults }: DraftView): void {
    const props = this.#view;
    const insert = forEditing(text);
    if (insert !== props.state.doc.toString()) {
      const anchor = Math.min(insert.length, props.state.selection.main.head);
      this.#isApplyingServerText = true;
      props.dispatch({
        changes: { from: 0, to: props.state.doc.length, insert },
        selection: { anchor },
      });
      this.#isApplyingServerText = false;
    }
    const { doc } = props.state;
    const diagnostics = faults.map(({ line, message }) => {
      const { from, to } = doc.line(Math.min(line, doc.lines));
      return { from, to, message, severity: 'warning' as const };
    });
    props.dispatch(setDiagnostics(props.state, diagnostics));
  }

  focus(): void {
    this.#view.focus();
  }

  destroy(): void {
    this.#view.destroy();
  }
}
