// Differential operators and projections, on tensors of formulas.
import { type Expression, variable } from "../../expression/expression";
import { fault, type Span } from "../syntax/fault";
import { add, isZero, multiply, partial, reads, readsOf, subtract, ZERO } from "./algebra";
import {
  AXES,
  alongAxis,
  changingSlots,
  DIVERGENCE,
  isMeasure,
  isNumber,
  isProjected,
  plainSlot,
  type Slot,
  slotName,
  slotsIn,
  slotVariable,
} from "./slots";
import { contract, describe, mapped, part, scalar, type Tensor, tensor, vector } from "./tensor";
import { degreeOf, isVirtual, lackedDerivative, type Unknown } from "./unknowns";

export const normalOf = (dimension: number): Tensor =>
  vector(AXES.slice(0, dimension).map((axis) => variable(`n${axis}`)));
/** It has the domain on its left. */
export const TANGENT = vector([multiply(-1, variable("ny")), variable("nx")]);

export class Operators {
  private readonly slopes: ((a: Expression) => Expression)[];

  constructor(
    private readonly dimension: number,
    private readonly unknowns: ReadonlyMap<string, Unknown>,
  ) {
    this.slopes = AXES.slice(0, dimension).map((axis) =>
      alongAxis(axis, (slot) => this.unknownOf(slot)?.family === "R"),
    );
  }

  /** The derivative along an axis, whether or not the spaces have it. */
  along(axis: number, a: Expression): Expression {
    return this.slopes[axis](a);
  }

  apply(name: string, a: Tensor, at: Span): Tensor {
    if (a.entries.some((entry) => reads(entry, isProjected)))
      fault(at, "the projection of a formula has no derivative here: project the derivative");
    const result = this.unchecked(name, a, at);
    for (const slot of result.entries.flatMap(slotsIn)) {
      const unknown = this.unknownOf(slot);
      const reason = unknown && lackedDerivative(slot, unknown);
      if (reason) fault(at, reason);
    }
    return result;
  }

  normalDerivative(a: Tensor, order: number, at: Span): Tensor {
    return order === 0
      ? a
      : this.normalDerivative(contract(this.apply("grad", a, at), normalOf(this.dimension), at), order - 1, at);
  }

  /** `projection` is a degree or "ritz". It acts on each slot, so the formula must be linear in them. */
  project(a: Tensor, projection: string, at: Span): Tensor {
    const call = projection === "ritz" ? "ritz" : "proj";
    const changed = changingSlots((slot) => {
      const unknown = this.unknownOf(slot);
      if (!unknown) return undefined;
      if (projection === "ritz" && (slot.axes || slot.projection))
        fault(at, "ritz takes a function itself: write grad ritz(u) for its gradient");
      if (slot.outer || slot.projection === "ritz")
        fault(at, "this is a projection already: project once, before differentiating");
      if (projection === "ritz") return slotVariable({ ...slot, projection });
      const highest = degreeOf(slot, unknown);
      if (Number(projection) > highest && isVirtual(unknown) && !slot.projection && slot.axes !== DIVERGENCE)
        fault(
          at,
          `${unknown.space} gives this projection up to degree ${highest}, not ${projection}: lower the degree, or raise the order`,
        );
      return Number(projection) < 0
        ? ZERO
        : slotVariable({ ...slot, projection: String(Math.min(Number(projection), highest)) });
    });
    for (const entry of a.entries) {
      const own = slotsIn(entry).filter((slot) => this.unknownOf(slot));
      const rest = changingSlots((slot) => this.unknownOf(slot) && ZERO)(entry);
      const isFixed = (name: string): boolean => isNumber(name) || isMeasure(name) || name === "t";
      if (
        ![rest, ...own.map((slot) => partial(entry, slotName(slot)))].every((factor) =>
          [...readsOf(factor)].every(isFixed),
        )
      )
        fault(
          at,
          `${call} takes unknowns and their derivatives with constant factors, or data alone: take the rest outside`,
        );
    }
    return mapped(a, changed);
  }

  private unknownOf({ role, field }: Slot): Unknown | undefined {
    return role === "trial" || role === "test" ? this.unknowns.get(field) : undefined;
  }

  private gradient({ shape, entries }: Tensor, at: Span): Tensor {
    const d = this.dimension;
    return tensor([...shape, d], at, (i) => this.along(i % d, entries[Math.floor(i / d)]));
  }

  private divergence(a: Tensor, at: Span): Tensor {
    const d = this.dimension;
    if (a.shape.at(-1) !== d)
      fault(
        at,
        `div takes a vector of ${d} or a matrix, and this is ${describe(a)}: ${a.shape.length ? "check its size" : "write grad, or div grad"}`,
      );
    return tensor(a.shape.slice(0, -1), at, (row) =>
      this.withDivergences(add(...this.slopes.map((slope, axis) => slope(a.entries[row * d + axis])))),
    );
  }

  /** Gathers ∂₁u₁ + ∂₂u₂ of an H(div) field into its divergence, which is known although the summands are not. */
  private withDivergences(a: Expression): Expression {
    const d = this.dimension;
    const isDiagonal = (slot: Slot): boolean =>
      this.unknownOf(slot)?.family === "Hdiv" && slot.axes === AXES[slot.component % d] && !slot.projection;
    const factorsOf = (slot: Slot): Expression[] =>
      AXES.slice(0, d).map((axes, i) =>
        partial(a, slotName({ ...slot, axes, component: slot.component - (slot.component % d) + i })),
      );
    return changingSlots((slot) => {
      if (!isDiagonal(slot) || !factorsOf(slot).every((factor, _, [first]) => isZero(subtract(factor, first))))
        return undefined;
      return slot.component % d > 0 ? ZERO : slotVariable({ ...slot, axes: DIVERGENCE, component: slot.component / d });
    })(a);
  }

  private curl(a: Tensor, at: Span): Tensor {
    const turn = (i: number, j: number): Expression =>
      subtract(this.along(i, a.entries[j]), this.along(j, a.entries[i]));
    if (a.shape.join() === `${this.dimension}`)
      return this.dimension === 2 ? scalar(turn(0, 1)) : vector([turn(1, 2), turn(2, 0), turn(0, 1)]);
    if (this.dimension === 2 && a.shape.length === 0)
      return vector([this.along(1, a.entries[0]), multiply(-1, this.along(0, a.entries[0]))]);
    return fault(
      at,
      `curl takes a vector of ${this.dimension}, or in the plane a scalar, and this is ${describe(a)}: check its argument`,
    );
  }

  private unchecked(name: string, a: Tensor, at: Span): Tensor {
    if (name === "grad") return this.gradient(a, at);
    if (name === "div") return this.divergence(a, at);
    if (name === "curl") return this.curl(a, at);
    if (name === "hess") return this.gradient(this.gradient(a, at), at);
    if (name === "lap") return this.divergence(this.gradient(a, at), at);
    if (name === "eps") {
      if (a.shape.join() !== `${this.dimension}`)
        fault(
          at,
          `eps is the strain of a vector of ${this.dimension}, and this is ${describe(a)}: check its argument, or declare param eps`,
        );
      return part(this.gradient(a, at), 1, at, name);
    }
    const slope =
      this.slopes[AXES.indexOf(name[1])] ?? fault(at, "there is no z in the plane: use dx and dy, or a 3D mesh");
    return mapped(a, slope);
  }
}

export const fieldOf = (role: Slot["role"], name: string, shape: readonly number[], at: Span): Tensor =>
  tensor(shape, at, (component) => slotVariable(plainSlot(role, name, component)));
