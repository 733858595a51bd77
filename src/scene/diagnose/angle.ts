// The way round the cut of theta or atan2.
import { type Expression, variable } from "../../expression/expression";
import { edgeCount } from "../../mesh/plane/mesh";
import { between, type Context, spread, valuesAt, vertexAt } from "./context";

/** In eighths of a turn. A diagonal comes first, as it runs through a missing quadrant and not along its side. */
const CUTS: [eighths: number, text: string][] = [
  [-1, "-pi/4"],
  [-3, "-3*pi/4"],
  [1, "pi/4"],
  [3, "3*pi/4"],
  [0, "0"],
  [-2, "-pi/2"],
  [2, "pi/2"],
];

/** Gives the angle's range, and a formula for it that is cut along a ray outside the domain. */
export function angleRemedy({ mesh, cells, inputs }: Context, angle: Expression): string {
  const isTheta = angle.args[0].hash === variable("y").hash && angle.args[1].hash === variable("x").hash;
  const name = isTheta ? "theta" : "a";
  const range = `The angle ${isTheta ? name : "a = atan2(…)"} runs from −π to π, and jumps between the two`;
  if (mesh.dimension === 3) return `${range}.`;
  // Paths from each inner edge to the middles of its cells reach across every ray that meets the domain.
  const ends = spread(edgeCount(mesh), 5000).flatMap((edge) => {
    const pair = Array.from(mesh.edgeCells.subarray(2 * edge, 2 * edge + 2));
    if (pair.includes(-1)) return [];
    const [a, b] = [0, 1].map((end) => vertexAt(mesh, mesh.edgeVertices[2 * edge + end]));
    return pair.flatMap((cell) => [between(a, b, 0.5), cells.at(cell).centroid]);
  });
  const [angles] = valuesAt([angle], ends, inputs);
  const isCrossed = (cut: number): boolean =>
    angles.some((from, i) => i % 2 === 0 && Math.abs(from - angles[i + 1]) < 2 && from < cut !== angles[i + 1] < cut);
  const free = CUTS.find(([eighths]) => !isCrossed((eighths * Math.PI) / 4));
  if (!free) return `${range}: this domain goes all round, so use a formula of period 2π in it.`;
  return `${range}: write if(${name} < ${free[1]}, ${name} + 2*pi, ${name}) in its place, which runs one turn on from ${free[1]} and so jumps outside this domain.`;
}
