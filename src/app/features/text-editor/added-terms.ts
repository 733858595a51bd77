// The stabilisation that the compiler added, in grey under the equation that it belongs to.
import { StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, WidgetType } from "@codemirror/view";
import type { AddedTerm } from "../../../language/print/weak-form";

export const showAdded = StateEffect.define<readonly AddedTerm[]>();

/** Where each term would go, kept in step with the edits that follow its reading. */
const addedTerms = StateField.define<readonly AddedTerm[]>({
  create: () => [],
  update: (terms, { effects, changes }) =>
    effects.find((effect) => effect.is(showAdded))?.value ??
    (changes.empty ? terms : terms.map((term) => ({ ...term, offset: changes.mapPos(term.offset, 1) }))),
});

/** All go in at once, since an unknown with one S of the user's gets no other. */
function writeIn(view: EditorView): void {
  const changes = view.state.field(addedTerms).map(({ offset, text }) => ({ from: offset, insert: ` ${text}` }));
  view.dispatch({ changes, effects: showAdded.of([]), userEvent: "input" });
  view.focus();
}

class AddedLine extends WidgetType {
  constructor(private readonly text: string) {
    super();
  }

  override eq(other: AddedLine): boolean {
    return other.text === this.text;
  }

  toDOM(view: EditorView): HTMLElement {
    const line = Object.assign(document.createElement("div"), { className: "vem-added" });
    const button = Object.assign(document.createElement("button"), {
      type: "button",
      textContent: "added for you · write it in",
      onclick: () => writeIn(view),
    });
    line.append(Object.assign(document.createElement("i"), { textContent: this.text }), button);
    return line;
  }
}

export const addedLines = [
  addedTerms,
  EditorView.decorations.compute([addedTerms], (state): DecorationSet => {
    const byLine = new Map<number, string[]>();
    for (const { offset, text } of state.field(addedTerms)) {
      const end = state.doc.lineAt(offset).to;
      byLine.set(end, [...(byLine.get(end) ?? []), text]);
    }
    const lines = [...byLine].map(([end, texts]) =>
      Decoration.widget({ widget: new AddedLine(texts.join(" ")), block: true, side: 1 }).range(end),
    );
    return Decoration.set(lines, true);
  }),
];
