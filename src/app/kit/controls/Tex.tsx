import { type ReactNode, useLayoutEffect, useRef } from "react";
import { create } from "zustand";
import { plainText } from "../format";

/** KaTeX is not needed for the first picture, so it arrives after it. */
const useKatex = create<{ katex?: typeof import("katex").default }>(() => ({}));
void Promise.all([import("katex"), import("katex/dist/katex.min.css")]).then(
  ([{ default: katex }]) => useKatex.setState({ katex }),
  () => {},
);

export function Tex({ source }: { source: string }): ReactNode {
  const { katex } = useKatex();
  const target = useRef<HTMLSpanElement>(null);
  useLayoutEffect(() => {
    if (!target.current) return;
    if (katex) katex.render(source, target.current, { throwOnError: false, strict: false });
    else target.current.textContent = source.length < 12 ? plainText(source) : "…";
  }, [katex, source]);
  return <span ref={target} className="tex" />;
}

/** Text with its mathematics, between dollar signs, typeset. */
export function Prose({ text }: { text: string }): ReactNode {
  return <span>{text.split("$").map((piece, i) => (i % 2 === 1 ? <Tex key={i} source={piece} /> : piece))}</span>;
}

/** Several equations, of which only a long one may break across lines. */
export function Equations({ source }: { source: string }): ReactNode {
  return (
    <span className="equations">
      {source.split(/\\q?quad/).map((equation, i) => (
        <Tex key={i} source={equation.length < 56 ? `{${equation}}` : equation} />
      ))}
    </span>
  );
}
