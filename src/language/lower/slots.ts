// The variables of a lowered form. A slot is one projected component of a function, or of one of its derivatives.
import { type Expression, variable } from "../../expression/expression";
import { differentiation, ONE, readsOf, substitution } from "./algebra";

export type Side = "" | "behind" | "ahead";

export interface Slot {
  role: "trial" | "test" | "datum" | "exact";
  /** The datum, or the unknown: a test function goes by its unknown's name. */
  field: string;
  component: number;
  /** The derivative that is projected, as in "xy". DIVERGENCE is that of an H(div) field, whose row is `component`. */
  axes: string;
  /** A degree or "ritz", if it is not the space's own. */
  projection: string;
  /** The derivative that is taken after the projection. */
  outer: string;
  /** How often it is differentiated in time. */
  rate: number;
  /** At the last iterate, or at the start of the time step. Neither is differentiated in the tangent. */
  when: "" | "lag" | "old";
  side: Side;
}

export const DIVERGENCE = "D";
export const AXES = ["x", "y", "z"];

/** 1 on an inner facet and 0 on the boundary. */
export const IS_INNER = "inner";
export const EIGENVALUE = "λ";
/** Of the whole domain. */
export const VOLUME = "volume";

export const plainSlot = (role: Slot["role"], field: string, component: number): Slot => ({
  ...{ role, field, component, axes: "", projection: "", outer: "" },
  ...{ rate: 0, when: "", side: "" },
});

export const slotName = ({ role, field, component, axes, projection, outer, rate, when, side }: Slot): string =>
  `@${[role, field, component, axes, projection, outer, rate, when, side].join("|")}`;

export const slotVariable = (slot: Slot): Expression => variable(slotName(slot));

export function slotOf(name: string): Slot | undefined {
  if (name[0] !== "@") return undefined;
  const [role, field, component, axes, projection, outer, rate, when, side] = name.slice(1).split("|");
  return { role, field, component: Number(component), axes, projection, outer, rate: Number(rate), when, side } as Slot;
}

export const slotsIn = (a: Expression): Slot[] => [...readsOf(a)].flatMap((name) => slotOf(name) ?? []);
export const orderOf = ({ axes, outer }: Slot): number => axes.length + outer.length;

export const isTest = (name: string): boolean => name.startsWith("@test");
export const isTrial = (name: string): boolean => name.startsWith("@trial");
/** A trial slot of the iterate that is sought. */
export const isSought = (name: string): boolean => isTrial(name) && !slotOf(name)?.when;

/** A param, or π or e, which stay symbols so that formulas print as they were typed. */
export const numberVariable = (name: string): Expression => variable(`$${name}`);
export const isNumber = (name: string): boolean => name[0] === "$";
export const GIVEN_NUMBERS = { $pi: Math.PI, $e: Math.E };

/** An integral, a point value or the like: the entry of a list of measures. */
export const measureVariable = (index: number): Expression => variable(`#${index}`);
export const isMeasure = (name: string): boolean => name[0] === "#";

/** The entry of a list of projected formulas. */
export const projectedVariable = (index: number): Expression => variable(`~${index}`);
export const isProjected = (name: string): boolean => name[0] === "~";

/** 1 on the place with this key and 0 elsewhere. */
export const indicatorVariable = (key: string, side: Side = ""): Expression => variable(`%${side}%${key}`);

export function indicatorOf(name: string): { key: string; side: Side } | undefined {
  const [, side, key] = /^%(\w*)%(.*)$/s.exec(name) ?? [];
  return key === undefined ? undefined : { key, side: side as Side };
}

export const changingSlots = (change: (slot: Slot) => Expression | undefined): ((a: Expression) => Expression) =>
  substitution((name) => {
    const slot = slotOf(name);
    return slot && change(slot);
  });

/** Moves whatever belongs to a cell from one side of a facet to another. */
export const movingSides = (moves: Partial<Record<Side, Side>>): ((a: Expression) => Expression) =>
  substitution((name) => {
    const [slot, indicator] = [slotOf(name), indicatorOf(name)];
    const own = slot?.side ?? indicator?.side ?? (/^measure ?(.*)/.exec(name)?.[1] as Side | undefined);
    const side = own === undefined ? undefined : moves[own];
    if (side === undefined) return undefined;
    if (slot) return slotVariable({ ...slot, side });
    return indicator ? indicatorVariable(indicator.key, side) : variable(`measure ${side}`.trim());
  });

export const sorted = (axes: string): string => [...axes].sort().join("");

/** The derivative along an axis, with slots as functions of space. Those that `isConstant` names have none. */
export const alongAxis = (axis: string, isConstant: (slot: Slot) => boolean): ((a: Expression) => Expression) =>
  differentiation((name) => {
    const slot = slotOf(name);
    if (!slot || isConstant(slot)) return name === axis ? ONE : undefined;
    const isProjectedAlready = slot.projection !== "" || slot.axes === DIVERGENCE;
    return slotVariable(
      isProjectedAlready ? { ...slot, outer: sorted(slot.outer + axis) } : { ...slot, axes: sorted(slot.axes + axis) },
    );
  });
