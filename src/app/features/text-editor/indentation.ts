// Equations are indented and statements are not, so the editor moves in after "for all v:" and out again for a statement.
import { Prec } from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";
import { STATEMENT_WORDS } from "../../../language/syntax/words";

function beforeCursor({ state }: EditorView): { from: number; text: string } {
  const { from } = state.doc.lineAt(state.selection.main.from);
  return { from, text: state.sliceDoc(from, state.selection.main.from) };
}

function openEquations(view: EditorView): boolean {
  if (!/^for\s+all\b.*:\s*$/.test(beforeCursor(view).text)) return false;
  view.dispatch(view.state.replaceSelection("\n  "), { userEvent: "input", scrollIntoView: true });
  return true;
}

export const indentation = [
  Prec.high(keymap.of([{ key: "Enter", run: openEquations }])),
  EditorView.inputHandler.of((view, _, to, typed) => {
    const { from, text } = beforeCursor(view);
    const word = text.trimStart();
    if (typed !== " " || word === text || !STATEMENT_WORDS.includes(word)) return false;
    const insert = `${word} `;
    view.dispatch({
      changes: { from, to, insert },
      selection: { anchor: from + insert.length },
      userEvent: "input.type",
    });
    return true;
  }),
];
