import { formatNumber, formatPoint } from "../../base/errors";
import { evaluate } from "../../expression/evaluate";
import { dot } from "../../linalg/dense/vector";
import { verticesOf } from "../../mesh/plane/mesh";
import { evaluateField } from "../../vem/measure/fields";
import { type Context, type Position, spread, vertexAt } from "./context";

/** Wiggles set in at 1, and show from about here. */
const HIGH_PECLET = 2;

/** The cell Péclet number is |w| h / (2 D k), with h the cell's extent along the flow. */
export function convectionWarnings({ method, setup, mesh, cells, fields, problem }: Context): string[] {
  const convection = method.convection?.(setup.settings);
  const velocity = convection && fields[convection.velocity];
  // An example's exact solution has no layer to set wiggles off.
  if (!velocity || problem.exact[0]?.source === "example") return [];
  let worst = { peclet: 0, at: [] as Position };
  for (const cell of spread(cells.count, 2000)) {
    const corners = Array.from(verticesOf(mesh, cell), (vertex) => vertexAt(mesh, vertex));
    const at = corners[0].map((_, axis) => corners.reduce((sum, corner) => sum + corner[axis] / corners.length, 0));
    const { data: flow } = evaluateField(
      velocity,
      cell,
      at.map((x) => [x]),
    );
    const along = corners.map((corner) => dot(corner, flow));
    const transport = Math.max(...along) - Math.min(...along);
    const [[diffusion]] = evaluate(
      [convection.diffusion],
      at.map((x) => [x]),
    );
    const peclet = transport / (2 * diffusion * setup.settings.order);
    if (peclet > worst.peclet) worst = { peclet, at };
  }
  const { peclet } = worst;
  if (!(peclet > HIGH_PECLET)) return [];
  const size =
    peclet === Infinity ? "is infinite" : `reaches ${formatNumber(peclet, 2)} at ${formatPoint(...worst.at)}`;
  return [`The cell Péclet number ${size}, so a sharp layer will set off wiggles: ${convection.remedy}.`];
}
