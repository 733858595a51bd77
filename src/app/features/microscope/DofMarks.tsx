// The sign for each kind of DOF, and where it goes around its place.
import type { ReactNode } from "react";
import type { Point } from "../../../mesh/plane/geometry";
import type { PlacedDof } from "../../../microscope/places";
import { categoryColour } from "../../kit/viewport/colours";

const DOT = "M-5 0a5 5 0 1 0 10 0a5 5 0 1 0 -10 0";
const SQUARE = "M-4.5 -4.5h9v9h-9Z";
const ARROW = "M-6 -1.8h6v-3.8l8 5.6l-8 5.6v-3.8h-6Z";

interface Sign {
  name: string;
  path: string;
  colour: string;
  /** Whether it points along the normal. */
  points?: boolean;
}

export function signOf({ kind, carrier }: PlacedDof): Sign {
  const sign = (name: string, path: string, colour: number, points = false): Sign => ({
    name,
    path,
    colour: categoryColour(colour),
    points,
  });
  switch (kind) {
    case "value":
      return sign("value", DOT, 0);
    case "derivative":
      return sign("derivative", "M-6 0L0 -6L6 0L0 6Z", 3);
    case "normal-value":
      return sign("normal value", ARROW, 6, true);
    case "normal-moment":
      return sign("normal moment", ARROW, 1, true);
    case "normal-derivative":
      return sign("normal derivative", "M-4 -6L7 0L-4 6Z", 5, true);
    case "moment":
      if (carrier === "face") return sign("face moment", "M0 -6L6 -1.5L3.7 5.5H-3.7L-6 -1.5Z", 3);
      return carrier === "cell" ? sign("interior moment", SQUARE, 2) : sign("edge moment", SQUARE, 4);
  }
}

const STEP = 14;

/** How far from its place a mark is drawn, in pixels, so that those of one place do not hide each other. */
export function offsetOf({ carrier, slot, slots }: PlacedDof, outward: number): Point {
  if (carrier === "cell" || carrier === "face") {
    const columns = Math.ceil(Math.sqrt(slots));
    const rows = Math.ceil(slots / columns);
    const inRow = Math.min(columns, slots - columns * Math.floor(slot / columns));
    return [STEP * ((slot % columns) - (inRow - 1) / 2), STEP * (Math.floor(slot / columns) - (rows - 1) / 2)];
  }
  // Outwards in rows of one, two, three and so on, as derivatives come.
  const row = Math.floor((Math.sqrt(8 * slot + 1) - 1) / 2);
  const first = (row * (row + 1)) / 2;
  const across = STEP * (slot - first - (Math.min(row + 1, slots - first) - 1) / 2);
  const out = 0.9 * STEP * row;
  return [out * Math.cos(outward) - across * Math.sin(outward), out * Math.sin(outward) + across * Math.cos(outward)];
}

export function Legend({ dofs }: { dofs: readonly PlacedDof[] }): ReactNode {
  const signs = dofs.map(signOf);
  return (
    <ul className="key" data-point="cell-legend">
      {signs
        .filter(({ name }, i) => signs.findIndex((other) => other.name === name) === i)
        .map(({ name, path, colour }) => {
          const count = signs.filter((other) => other.name === name).length;
          return (
            <li key={name}>
              <svg viewBox="-8 -8 16 16" aria-hidden>
                <path d={path} fill={colour} />
              </svg>
              {count} {name}
              {count > 1 && "s"}
            </li>
          );
        })}
    </ul>
  );
}
