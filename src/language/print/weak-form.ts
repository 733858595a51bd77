// The weak form as it was typed, and the discrete form that is solved.
import type { Expression } from "../../expression/expression";
import { symbolToTex } from "../../expression/tex";
import { isZero, valueOf } from "../lower/algebra";
import type { Lowered } from "../lower/lower";
import { AXES, DIVERGENCE, indicatorOf, isNumber, plainSlot, type Slot, slotOf } from "../lower/slots";
import type { Stabilisation } from "../lower/stabilise";
import { isVirtual, type Unknown } from "../lower/unknowns";
import { type Span, TextError } from "../syntax/fault";
import { type Node, withoutBrackets } from "../syntax/tree";
import { formulaText } from "./formula-text";
import { TexWriter } from "./tex";

export const stackedTex = (lines: readonly string[]): string =>
  lines.length === 1 ? lines[0] : `\\begin{gathered}${lines.join("\\\\")}\\end{gathered}`;

export function weakEquations({ expander: { text } }: Lowered, writer = new TexWriter(text)): string[] {
  if (text.energy) return [`\\min\\; ${writer.write(text.energy)}`];
  return (text.form?.equations ?? []).map(({ left, right }) => `${writer.write(left)} = ${writer.write(right)}`);
}

export const weakForm = (lowered: Lowered): string => stackedTex(weakEquations(lowered));

/** Writes each function and derivative in a cell as the projection that stands for it. */
export function discreteWriter({ expander: { text, unknowns } }: Lowered): TexWriter {
  const unknownOf = (node: Node): Unknown | undefined => {
    const declared = node.kind === "name" ? text.names.get(node.text) : undefined;
    return declared?.kind === "unknown" || declared?.kind === "test" ? unknowns.get(declared.unknown) : undefined;
  };
  const subscripted = (node: Node): string | undefined =>
    unknownOf(node) && unknownOf(node)?.family !== "R" ? `{${symbolToTex(node.text)}}_h` : undefined;
  const plain = new TexWriter(text, subscripted);
  return new TexWriter(text, (node) => {
    const isOnSides =
      node.kind === "placed" && !text.regions.some(({ name }) => name.text === withoutBrackets(node.args[1]).text);
    if (isOnSides || (node.kind === "call" && ["S", "proj", "ritz"].includes(node.text))) return plain.write(node);
    const isDerivative = node.kind === "prefix";
    const unknown = unknownOf(isDerivative ? withoutBrackets(node.args[0]) : node);
    if (!unknown) return undefined;
    const { family, degree, m } = unknown;
    const order = !isDerivative ? 0 : node.text === "hess" || node.text === "lap" ? 2 : 1;
    if (!isVirtual(unknown) || (node.text === "div" && (family === "Hdiv" || family === "Stokes")))
      return plain.write(node);
    if (order === 0 || order === m) return `\\Pi^0_{${degree - order}}${plain.write(node)}`;
    const inner = `\\Pi^0_{${degree}}${plain.write(withoutBrackets(node.args[0]))}`;
    return order < m
      ? new TexWriter(text, (own) => (unknownOf(own) ? inner : undefined)).write(node)
      : `${node.text === "lap" ? "\\operatorname{div}" : "\\nabla"}\\Pi^0_{${degree - 1}}\\nabla ${plain.write(withoutBrackets(node.args[0]))}`;
  });
}

/** A stabilisation that the compiler added, as the text could have it. */
export interface AddedTerm {
  /** Such as "+ nu S(grad u, grad v)". Inserted at `offset` it changes nothing. */
  text: string;
  /** The end of the side of the equation, or of the energy, that it belongs to. */
  offset: number;
  /** Of that equation, among all. */
  equation: number;
  line: number;
}

function slotText({ expander: { unknowns }, data }: Lowered, { role, field, component, axes, outer }: Slot): string {
  const shape = (role === "datum" ? data : unknowns).get(field)?.shape ?? [];
  const indices = shape.map(
    (_, i) => 1 + (Math.floor(component / shape.slice(i + 1).reduce((a, b) => a * b, 1)) % shape[i]),
  );
  const own = axes === DIVERGENCE ? `div(${field})` : shape.length > 0 ? `${field}[${indices.join(", ")}]` : field;
  return [...axes.replace(DIVERGENCE, ""), ...outer].reduce(
    (inner, axis) => (AXES.includes(axis) ? `d${axis}(${inner})` : inner),
    own,
  );
}

/** Names what a formula reads as the text does, its lets too. */
export function namesOf(lowered: Lowered): (node: Expression) => string | undefined {
  const { expander } = lowered;
  const lets = new Map<number, string>();
  for (const { name, parameters } of expander.text.lets) {
    if (parameters || !expander.used.has(name.text)) continue;
    try {
      const { shape, entries } = expander.expand({ ...name, kind: "name", args: [] });
      if (shape.length === 0 && entries[0].args.length > 0) lets.set(entries[0].hash, name.text);
    } catch (error) {
      // A let that was used in the equations may mean nothing outside them, as one with the eigenvalue.
      if (!(error instanceof TextError)) throw error;
    }
  }
  return (node) => {
    if (node.operation !== "variable") return lets.get(node.hash);
    const slot = slotOf(node.name);
    if (slot) return slotText(lowered, slot);
    return isNumber(node.name)
      ? node.name.slice(1)
      : node.name === "t"
        ? expander.text.time?.name.text
        : indicatorOf(node.name)?.key;
  };
}

export function addedTerms(lowered: Lowered): AddedTerm[] {
  const { text, unknowns } = lowered.expander;
  const nameOf = namesOf(lowered);
  const equations = text.form?.equations ?? [];
  const termOf = ({ trial, order, rate, weights, place }: Stabilisation): AddedTerm[] => {
    const test = text.form?.tests[[...unknowns.keys()].indexOf(trial)].text ?? trial;
    const holds = ({ from, to }: Span): boolean => new RegExp(`\\b${test}\\b`).test(text.source.slice(from, to));
    const equation = Math.max(0, equations.findIndex(holds));
    const eigenvalue = rate > 0 ? text.find.eigenvalue?.name.text : undefined;
    const side = text.energy ?? equations[equation][eigenvalue ? "right" : "left"];
    const isAlike = weights.every(({ hash }) => hash === weights[0].hash);
    return (isAlike ? weights.slice(0, 1) : weights).flatMap((weight, copy) => {
      if (isZero(weight)) return [];
      const derivative = (name: string): string => {
        const own = isAlike
          ? name
          : slotText(lowered, plainSlot("trial", trial, copy)).replace(trial, name.includes("/") ? `(${name})` : name);
        return order === 0
          ? own
          : order <= 2
            ? `${order === 1 ? "grad" : "hess"} ${/^\w+$/.test(own) ? own : `(${own})`}`
            : `D(${own}, ${order})`;
      };
      const moving = eigenvalue || rate === 0 ? trial : rate === 1 ? `d${trial}/dt` : `d2${trial}/dt2`;
      const factor = valueOf(weight) === 1 ? "" : `${formulaText(weight, nameOf, true).replace(/\^[\w.]+$/, "$& *")} `;
      const term = `${factor}${eigenvalue ? `${eigenvalue} ` : ""}S(${derivative(moving)}, ${derivative(test)})${place.key && `_${place.key}`}`;
      return [
        {
          text: `+ ${term}${text.energy ? "/2" : ""}`,
          offset: side.to,
          equation,
          line: text.source.slice(0, side.to).split("\n").length,
        },
      ];
    });
  };
  return lowered.stabilisations.filter(({ isAdded }) => isAdded).flatMap(termOf);
}
