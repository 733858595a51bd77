import { X } from "lucide-react";
import type { ReactNode } from "react";
import type { Point } from "../../../mesh/plane/geometry";
import { IconButton } from "../../kit/controls/buttons";
import type { Stage } from "../../kit/viewport/stage";
import { closeCard } from "./drawing-store";
import "./domain.css";

/** In pixels. The gap leaves a side's arrows in view. */
const [WIDTH, GAP, RIM] = [344, 44, 8];

interface CardProps {
  label: string;
  stage: Stage;
  at: Point;
  heading: ReactNode;
  children: ReactNode;
}

/** Stands beside a point of the picture, outwards if there is room. */
export function Card({ label, stage: { projection }, at, heading, children }: CardProps): ReactNode {
  const [x, y] = projection.toScreen(...at);
  const places = x > projection.width / 2 ? [x + GAP, x - GAP - WIDTH] : [x - GAP - WIDTH, x + GAP];
  const last = projection.width - WIDTH - RIM;
  const left = places.find((place) => place >= RIM && place <= last) ?? Math.max(RIM, Math.min(last, x - WIDTH / 2));
  const edge =
    y < projection.height / 2 ? { top: Math.max(RIM, y + 16) } : { bottom: Math.max(RIM, projection.height - y + 16) };
  return (
    <section
      className="picture-card"
      aria-label={label}
      style={{ left, width: WIDTH, maxHeight: projection.height - RIM - (edge.top ?? edge.bottom), ...edge }}
    >
      <header>
        {heading}
        <IconButton className="tip-left" icon={X} label="Close the card" onClick={closeCard} />
      </header>
      {children}
    </section>
  );
}
