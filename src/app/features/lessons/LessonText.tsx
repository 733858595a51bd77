import type { ReactNode } from "react";
import { type Claim, type Piece, parseText } from "../../../scene/lessons/text";
import { Tex } from "../../kit/controls/Tex";

function ClaimedFigure({ relation, value }: Claim): ReactNode {
  const [digits, exponent] = value.split("e");
  const plain = /^\d{4,}$/.test(value) ? Number(value).toLocaleString("en-US") : value.replace("-", "−");
  return (
    <>
      {relation === "<" && "below "}
      <b>
        {exponent ? (
          <>
            {digits !== "1" && `${digits} × `}10<sup>{exponent.replace("-", "−")}</sup>
          </>
        ) : (
          plain
        )}
      </b>
    </>
  );
}

function Span({ piece }: { piece: Piece }): ReactNode {
  if (piece.kind === "claim") return <ClaimedFigure {...piece} />;
  // Braces keep a short formula on one line.
  if (piece.kind === "tex") return <Tex source={piece.text.length < 20 ? `{${piece.text}}` : piece.text} />;
  return piece.kind === "emphasis" ? <em>{piece.text}</em> : piece.text;
}

export function LessonText({ text }: { text: string }): ReactNode {
  return parseText(text).map((pieces, p) => (
    <p key={p}>
      {pieces.map((piece, i) => (
        <Span key={i} piece={piece} />
      ))}
    </p>
  ));
}
