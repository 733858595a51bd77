import { acceptCompletion } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { type Diagnostic, setDiagnostics } from "@codemirror/lint";
import { Annotation, EditorState } from "@codemirror/state";
import { EditorView, keymap, lineNumbers } from "@codemirror/view";
import { type ReactNode, useEffect, useRef } from "react";
import type { Failure } from "../../../scene/failure";
import { typedText } from "../../kit/state/own-text";
import { useSceneStore } from "../../kit/state/scene-store";
import { addedLines, showAdded } from "./added-terms";
import { indentation } from "./indentation";
import { type, useReading } from "./reading";
import { theme } from "./theme";
import { vocabulary } from "./vocabulary";

/** Marks a change that came from the scene, as by Undo, and so is no typing. */
const fromScene = Annotation.define<boolean>();

const extensions = [
  lineNumbers(),
  history(),
  keymap.of([{ key: "Tab", run: acceptCompletion }, ...defaultKeymap, ...historyKeymap]),
  // The compiler's offsets count every character of a line's end.
  EditorState.lineSeparator.of("\n"),
  EditorView.clipboardInputFilter.of((text) => text.replace(/\r\n?/g, "\n")),
  EditorState.languageData.of(() => [{ commentTokens: { line: "#" } }]),
  EditorView.lineWrapping,
  EditorView.contentAttributes.of({ "aria-label": "The problem's text", tabindex: "0" }),
  EditorView.domEventHandlers({
    // The page opens a dropped file.
    drop: (event) => !!event.dataTransfer?.files.length,
    // Left to type over a selection, Chromium keeps its colours in inline styles, which the page's policy refuses.
    beforeinput: ({ inputType, data }, view) => {
      if (inputType !== "insertText" || !data || view.state.selection.main.empty) return false;
      view.dispatch(view.state.replaceSelection(data), { userEvent: "input.type", scrollIntoView: true });
      return true;
    },
  }),
  EditorView.updateListener.of(({ docChanged, transactions, state }) => {
    if (docChanged && !transactions.some((change) => change.annotation(fromScene))) type(state.doc.toString());
  }),
  vocabulary,
  indentation,
  addedLines,
  theme,
];

function underline({ span, message }: Failure, { length }: string): Diagnostic[] {
  if (!span) return [];
  const to = Math.min(length, Math.max(span.from, span.to));
  return [{ from: Math.max(0, Math.min(span.from, to - 1)), to, severity: "error", message }];
}

/** It lives in a shadow root, where CodeMirror adopts its style sheet. A style element would break the page's policy. */
export function Editor({ fault }: { fault?: { text: string; failure: Failure } }): ReactNode {
  const host = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView>(null);
  const text = useSceneStore(typedText);
  const explained = useReading((state) => state.explained);

  useEffect(() => {
    const root = host.current?.shadowRoot ?? host.current?.attachShadow({ mode: "open" });
    const editor = new EditorView({ doc: typedText(useSceneStore.getState()), extensions, parent: root, root });
    view.current = editor;
    // A link leaves the keys to the page, and on a touch screen the focus would raise a keyboard over the picture.
    const isAskedFor = navigator.userActivation?.isActive && document.activeElement === document.body;
    if (isAskedFor && matchMedia("(pointer: fine)").matches) editor.focus();
    return () => editor.destroy();
  }, []);

  useEffect(() => {
    const editor = view.current;
    // A render may lag behind the keys, and the store does not.
    const latest = typedText(useSceneStore.getState());
    if (!editor || text === undefined || text !== latest) return;
    const { doc, selection } = editor.state;
    if (doc.toString() !== text)
      editor.dispatch({
        changes: { from: 0, to: doc.length, insert: text },
        selection: { anchor: Math.min(selection.main.head, text.length) },
        effects: showAdded.of([]),
        annotations: fromScene.of(true),
      });
    if (explained?.text === text) editor.dispatch({ effects: showAdded.of(explained.explanation?.added ?? []) });
    editor.dispatch(setDiagnostics(editor.state, fault?.text === text ? underline(fault.failure, text) : []));
  }, [text, explained, fault]);

  return <div ref={host} className="text-editor" data-point="text" data-typing />;
}
