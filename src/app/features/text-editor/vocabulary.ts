// Colours, completion and help on hover, all from the language's lines of help and the text's own declarations.
import { autocompletion, type Completion, type CompletionContext } from "@codemirror/autocomplete";
import type { Extension, Range } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, hoverTooltip } from "@codemirror/view";
import { helpByWord } from "../../../language/help";
import { declaredNames } from "../../../language/syntax/names";
import { MAX_TEXT_LENGTH, splitStatements, tokenise } from "../../../language/syntax/tokens";
import { STATEMENT_WORDS } from "../../../language/syntax/words";
import { families } from "../../../mesh/plane/generate/generate";
import { VOLUME_FAMILY_IDS } from "../../../mesh/volume/family-ids";
import { meshOf, useResult } from "../../kit/state/result-store";
import { useReading } from "./reading";

/** Unlike the compiler's tokens, these never fail: a comment, a quotation, a number or a word. */
const PIECES = /(#.*)|("[^"\n]*")|(\d+(?:\.\d+)?(?:[eE][-+]?\d+)?)|crank-nicolson|[A-Za-z]\w*/g;

const lastDeclared = () => useReading.getState().explained?.explanation?.names ?? [];

function namesIn(text: string): string[] {
  try {
    return [...declaredNames(splitStatements(tokenise(text))).keys()];
  } catch {
    return lastDeclared().map(({ name }) => name);
  }
}

function colours(whole: string): DecorationSet {
  const text = whole.slice(0, MAX_TEXT_LENGTH);
  const declared = new Set(namesIn(text));
  const marks: Range<Decoration>[] = [];
  for (const { 0: piece, 1: comment, 2: quotation, 3: number, index } of text.matchAll(PIECES)) {
    const ofWord = declared.has(piece) ? undefined : helpByWord.get(piece)?.role;
    const role = comment ? "comment" : quotation || number ? "number" : ofWord;
    if (role) marks.push(Decoration.mark({ class: `vem-${role}` }).range(index, index + piece.length));
  }
  return Decoration.set(marks);
}

function helpCard(usage: string, meaning: string): HTMLElement {
  const card = Object.assign(document.createElement("div"), { className: "vem-help" });
  card.append(Object.assign(document.createElement("code"), { textContent: usage }), meaning);
  return card;
}

function helpOn(word: string): HTMLElement | undefined {
  const own = lastDeclared().find(({ name }) => name === word);
  if (own) return helpCard(own.detail, `Your text declares ${word} here.`);
  const isRate = /^d(2?[A-Za-z]\w*)$/.test(word) && !helpByWord.has(word);
  if (isRate) return helpCard("du/dt, d2u/dt2, du/dn", "The rates of an unknown in time, and its normal derivative.");
  const line = helpByWord.get(word);
  return line && helpCard(line.usage, line.meaning);
}

const hover = hoverTooltip(({ state }, position) => {
  const line = state.doc.lineAt(position);
  const at = position - line.from;
  const piece = [...line.text.matchAll(PIECES)].find(({ 0: word, index }) => index <= at && at <= index + word.length);
  const dom = piece && helpOn(piece[0]);
  if (!piece || !dom) return null;
  const pos = line.from + piece.index;
  return { pos, end: pos + piece[0].length, create: () => ({ dom }) };
});

function optionsAfter(before: string, text: string): Completion[] {
  const described = (label: string): Completion => ({ label, info: () => helpOn(label) ?? null });
  if (before === "") return STATEMENT_WORDS.map(described);
  if (/^mesh\s+$/.test(before))
    return [...families.map(({ id }) => id), ...VOLUME_FAMILY_IDS].map((label) => ({ label }));
  const mesh = meshOf(useResult.getState());
  const places = [...(mesh?.partNames ?? []), ...(mesh?.regionNames ?? [])].filter((name) => /^\w+$/.test(name));
  const own = new Set([...namesIn(text), ...places]);
  const given = [...helpByWord.keys()].filter((word) => !own.has(word) && !STATEMENT_WORDS.includes(word));
  return [...[...own].map((name) => ({ ...described(name), boost: 1 })), ...given.map(described)];
}

function complete(context: CompletionContext) {
  const word = context.matchBefore(/[A-Za-z][A-Za-z\d]*/);
  const from = word?.from ?? context.pos;
  const before = context.state.sliceDoc(context.state.doc.lineAt(from).from, from);
  if (before.includes("#") || (!context.explicit && context.pos - from < 2)) return null;
  const options = optionsAfter(before, context.state.doc.toString());
  // A word that is whole needs no list, which would take the Enter that ends its line.
  if (!context.explicit && options.some(({ label }) => label === word?.text)) return null;
  return {
    from,
    options: options.filter(({ label }) => label.toLowerCase().startsWith(word?.text.toLowerCase() ?? "")),
  };
}

export const vocabulary: Extension = [
  EditorView.decorations.compute(["doc"], ({ doc }) => colours(doc.toString())),
  hover,
  autocompletion({ override: [complete], icons: false }),
];
