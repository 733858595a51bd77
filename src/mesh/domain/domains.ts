import { asHole, circleLoop, type Domain, polygonLoop, rectangle, rectangleLoop } from "./domain";

export interface NamedDomain extends Domain {
  id: string;
  title: string;
}

const circle = (radius: number, x = 0, y = 0): ReturnType<typeof circleLoop> => circleLoop({ x, y, radius });
const halfDiscRim = { x: 0, y: 0, radius: 1 };

export const annulus = (inner: number, outer: number, unit = outer - inner): Domain => ({
  loops: [circle(outer), asHole(circle(inner))],
  unit,
});

export const domains: readonly NamedDomain[] = [
  { id: "square", title: "Square", ...rectangle(0, 0, 1, 1) },
  { id: "rectangle", title: "Rectangle", ...rectangle(0, 0, 2, 1) },
  {
    id: "l-shape",
    title: "L-shape",
    loops: [
      polygonLoop([-1, -1, 1, -1, 1, 0, 0, 0, 0, 1, -1, 1], ["bottom", "right", "notch", "notch", "top", "left"]),
    ],
    unit: 1,
  },
  { id: "disc", title: "Disc", loops: [circle(1)], unit: 2 },
  {
    id: "half-disc",
    title: "Half disc",
    loops: [
      [
        { at: [-1, 0], part: "left", curve: halfDiscRim },
        { at: [-Math.SQRT1_2, -Math.SQRT1_2], part: "bottom", curve: halfDiscRim },
        { at: [Math.SQRT1_2, -Math.SQRT1_2], part: "right", curve: halfDiscRim },
        { at: [1, 0], part: "top" },
      ],
    ],
    unit: 1,
  },
  { id: "annulus", title: "Annulus", ...annulus(1, 2) },
  {
    id: "plate-with-hole",
    title: "Plate with a hole",
    loops: [rectangleLoop(-1, -1, 1, 1), asHole(circle(0.25))],
    unit: 2,
  },
  {
    id: "cook",
    title: "Cook's membrane",
    loops: [polygonLoop([0, 0, 48, 44, 48, 60, 0, 44], ["bottom", "right", "top", "left"])],
    unit: Math.sqrt(1440),
    fromSquare: (s, t) => [48 * s, 44 * s + t * (44 - 28 * s)],
  },
  {
    id: "channel",
    title: "Channel with an obstacle",
    loops: [rectangleLoop(0, 0, 3, 1), asHole(circle(0.15, 0.8, 0.5), "obstacle")],
    unit: 1,
  },
  { id: "slit", title: "Slit", loops: [rectangleLoop(-1, -1, 1, 1)], unit: 2, slit: [1, 0, 0, 0] },
];
