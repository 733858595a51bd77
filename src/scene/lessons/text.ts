// A lesson's text: paragraphs of plain words, with $mathematics$, *emphasis* and {figure=value}.

/** A figure that the text states, to the digits written or as a bound. */
export interface Claim {
  kind: "claim";
  figure: string;
  relation: "=" | "<";
  value: string;
}

export type Piece = { kind: "plain" | "tex" | "emphasis"; text: string } | Claim;

const MARKUP = /\$([^$]+)\$|\*([^*\s][^*]*)\*|\{([\w:.-]+)([=<])(-?\d[\d.]*(?:e-?\d+)?)\}/g;

export function parseText(text: string): Piece[][] {
  return text.split(/\n\s*\n/).map((paragraph) => {
    const pieces: Piece[] = [];
    let done = 0;
    for (const { 0: whole, 1: tex, 2: stressed, 3: figure, 4: relation, 5: value, index } of paragraph.matchAll(
      MARKUP,
    )) {
      pieces.push({ kind: "plain", text: paragraph.slice(done, index) });
      if (figure) pieces.push({ kind: "claim", figure, relation: relation as Claim["relation"], value });
      else pieces.push(tex ? { kind: "tex", text: tex } : { kind: "emphasis", text: stressed });
      done = index + whole.length;
    }
    return [...pieces, { kind: "plain", text: paragraph.slice(done) }];
  });
}

/** Whether a measured value rounds to the one written, or keeps its bound. */
export function holds({ relation, value }: Claim, measured: number): boolean {
  if (relation === "<") return Math.abs(measured) < Number(value);
  const [digits, exponent = "0"] = value.split("e");
  const lastPlace = Number(exponent) - (digits.split(".")[1]?.length ?? 0);
  return Math.abs(measured - Number(value)) <= 0.5 * 10 ** lastPlace;
}
