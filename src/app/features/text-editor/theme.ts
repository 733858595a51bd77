// The page's style sheets do not reach into the editor's shadow root, but its colours and faces do.
import { EditorView } from "@codemirror/view";

const PROSE = "12px/1.4 Inter, system-ui, sans-serif";

export const theme = EditorView.theme({
  "&": { maxHeight: "var(--editor-height)", fontSize: "var(--editor-type)" },
  "&.cm-focused": { outline: "none" },
  ".cm-scroller": { fontFamily: "var(--mono)", lineHeight: "1.7", scrollbarWidth: "thin" },
  ".cm-content": { padding: "10px 0", minHeight: "120px", caretColor: "var(--text)", fontVariantLigatures: "none" },
  // A line that wraps hangs, so that it does not look like a new statement.
  ".cm-line": { padding: "0 8px 0 calc(4px + 4ch)", textIndent: "-4ch" },
  ".cm-gutters": { border: "0", background: "var(--surface)", color: "var(--muted)" },
  ".cm-lineNumbers .cm-gutterElement": { minWidth: "34px", padding: "0 8px 0 4px" },
  ".vem-comment": { color: "var(--muted)" },
  ".vem-keyword": { color: "var(--accent)", fontWeight: "600" },
  ".vem-space, .vem-function": { color: "light-dark(#0b7351, #3fd0a0)" },
  ".vem-given": { color: "light-dark(#93308f, #e382df)" },
  ".vem-number": { color: "light-dark(#b23c12, #ff9b73)" },
  ".vem-added": { padding: "0 8px 0 calc(4px + 4ch)", color: "var(--muted)", whiteSpace: "normal" },
  ".vem-added i": { marginRight: "2ch" },
  ".vem-added button": {
    padding: "0",
    border: "0",
    background: "none",
    color: "var(--accent)",
    font: PROSE,
    cursor: "pointer",
  },
  ".cm-tooltip": {
    border: "1px solid var(--line)",
    borderRadius: "var(--radius)",
    background: "var(--surface)",
    color: "var(--text)",
    boxShadow: "var(--shadow)",
  },
  ".cm-tooltip.cm-tooltip-autocomplete > ul": { fontFamily: "var(--mono)" },
  ".cm-tooltip.cm-tooltip-autocomplete > ul > li": { padding: "3px 8px" },
  ".cm-tooltip.cm-tooltip-autocomplete > ul > li[aria-selected]": {
    background: "var(--accent-soft)",
    color: "var(--accent)",
  },
  ".cm-tooltip.cm-completionInfo": { padding: "0" },
  ".vem-help, .cm-diagnostic": { maxWidth: "380px", padding: "6px 10px", font: PROSE, whiteSpace: "normal" },
  ".vem-help code": { display: "block", color: "var(--accent)", fontFamily: "var(--mono)" },
  ".cm-lintRange-error": {
    background: "var(--danger-soft)",
    textDecoration: "underline wavy var(--danger)",
    textDecorationSkipInk: "none",
    textUnderlineOffset: "3px",
  },
});
