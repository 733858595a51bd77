// What a missing or needless mean does to a system, told in the user's terms.
import { formatNumber, type Place } from "../../base/errors";
import { dot, maxAbs } from "../../linalg/dense/vector";
import { absolute } from "../../linalg/sparse/blocks";
import { multiply } from "../../linalg/sparse/sparse";
import type { Mean } from "../lower/conditions";
import type { Unknown } from "../lower/unknowns";
import { fault } from "../syntax/fault";
import type { Discretisation } from "./discretisation";
import { type NullMode, nullModes, type TurnedSystem } from "./null-modes";

/** Interpolated boundary data balance only to the mesh's accuracy. */
const IMBALANCE = 3e-3;

function outlineOf(discretisation: Discretisation, name: string, piece: number): Place | undefined {
  const { count, ofCell } = discretisation.piecesOf(name);
  return count > 1 ? { outlines: discretisation.problem.cells.at(ofCell.indexOf(piece)).outlines } : undefined;
}

export class Means {
  /** The multipliers of "if free" that are not needed. */
  readonly idle: number[] = [];
  readonly warnings: string[] = [];
  /** `pulls` is what the mode does to each multiplier's row. */
  private readonly modes: (NullMode & { mean: Mean; pulls: Float64Array })[] = [];

  constructor(
    private readonly discretisation: Discretisation,
    system: TurnedSystem,
  ) {
    const { lowered, layout, dofs } = discretisation;
    for (const name of new Set(lowered.means.map(({ unknown }) => unknown))) {
      const own = lowered.means.filter(({ unknown }) => unknown === name);
      const modes = nullModes(discretisation, system, name, dofs).map((mode) => ({
        ...mode,
        mean: own[0],
        pulls: multiply(system.matrix, mode.vector).subarray(dofs),
      }));
      this.modes.push(...modes);
      for (const { multiplier, isOptional, span } of own) {
        const [first, end] = layout.range(multiplier);
        for (let dof = first; dof < end; dof++) {
          if (modes.some(({ pulls }) => Math.abs(pulls[dof - dofs]) > 1e-8 * maxAbs(pulls))) continue;
          if (isOptional) this.idle.push(dof);
          else
            this.warnings.push(
              `In line ${span.line}, ${name} is determined without this mean, which therefore changes the equation: remove it, or add "if free".`,
            );
        }
      }
    }
  }

  /** A multiplier that is needed carries no force, unless the data admit no solution. */
  requireBalance({ matrix, fixed }: TurnedSystem, load: Float64Array, x: Float64Array): void {
    const { discretisation } = this;
    const { dofs, problem, unknowns } = discretisation;
    for (const { vector, pulls, mean, kind, piece } of problem.exact ? [] : this.modes) {
      const net = Math.abs(dot(pulls, x.subarray(dofs)));
      const sizes = vector.map(Math.abs);
      const loads = dot(sizes, load.map(Math.abs));
      if (net <= IMBALANCE * loads) continue;
      const traffic = dot(
        sizes,
        multiply(
          absolute(matrix),
          x.map((value, i) => Math.abs(value) * (fixed[i] ? 1 : 1e-6)),
        ),
      );
      if (net <= IMBALANCE * (loads + traffic)) continue;
      const isBody = (unknowns.get(mean.unknown) as Unknown).shape.length === 1;
      const what =
        kind === "turn"
          ? "the loads' forces or moments do"
          : isBody
            ? "the loads do"
            : "what enters and what leaves do";
      const amount = kind === "constant" && !isBody ? `, by ${formatNumber(net / maxAbs(vector), 3)}` : "";
      fault(
        mean.span,
        `the problem has no solution, as ${what} not balance${amount}: balance the data, or replace this mean by a condition on a side`,
        outlineOf(discretisation, mean.unknown, piece),
      );
    }
  }
}

function freedomOf(
  { name, family, shape, m }: Unknown,
  modes: readonly NullMode[],
  dimension: number,
): [freedom: string, remedy: string] {
  if (modes.some(({ kind }) => kind === "tilt"))
    return ["free to tilt", `hold it along more sides, or add d${name}/dn = 0 on one`];
  if (shape.join() === `${dimension}` && m === 1) {
    const turns = modes.some(({ kind }) => kind === "turn");
    const means = [
      ...(!turns || modes.length > 1 ? [`mean ${name} = 0`] : []),
      ...(turns ? [`mean curl ${name} = 0`] : []),
    ];
    return [
      `free to ${!turns ? "slide" : modes.length > 1 ? "move as a rigid body" : "turn"}`,
      `hold it on a side, as in ${name} = 0 on left, or add ${means.join(", ")}`,
    ];
  }
  const side = family === "P" || family === "Hdiv" ? "" : `, or a condition such as ${name} = 0 on boundary`;
  return [
    "known only up to a constant",
    `add mean ${shape.length === 2 && modes.length === 1 ? `tr(${name})` : name} = 0${side}`,
  ];
}

/** Says what a singular system lacks. */
export function refuseSingular(discretisation: Discretisation, system: TurnedSystem | undefined): never {
  const { unknowns, layout, lowered, problem } = discretisation;
  for (const unknown of unknowns.values()) {
    const modes = system && unknown.family !== "R" ? nullModes(discretisation, system, unknown.name, layout.size) : [];
    if (modes.length === 0) continue;
    const place = outlineOf(discretisation, unknown.name, modes[0].piece);
    const [freedom, remedy] = freedomOf(unknown, modes, problem.mesh.dimension);
    fault(unknown.span, `${unknown.name} is ${freedom}${place ? " on one piece of the mesh" : ""}: ${remedy}`, place);
  }
  const causes = [
    lowered.isLinear ? "" : 'the first guess "at start"',
    "the conditions",
    unknowns.size > 1 ? "that the spaces form a stable pair" : "",
  ];
  return fault(
    lowered.expander.text.formSpan,
    `the problem has no unique solution, as its matrix is singular: check ${causes.filter(Boolean).join(", ")} and that the stabilisation does not vanish`,
  );
}
