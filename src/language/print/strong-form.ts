// The strong form and the natural conditions that a weak form implies. A wrong sign shows here.
import { symbolToTex, toTex } from "../../expression/tex";
import { add, isZero } from "../lower/algebra";
import { merged, type Term } from "../lower/form";
import type { Lowered } from "../lower/lower";
import { extentOf, type Place } from "../lower/places";
import { DIVERGENCE, indicatorOf, isNumber, orderOf, slotOf } from "../lower/slots";
import { byParts, inTheLimit } from "../lower/strong";
import type { Unknown } from "../lower/unknowns";
import { type Node, nodesIn, withoutBrackets } from "../syntax/tree";
import { bracketed, isSum, relationTex, TexWriter, wordTex } from "./tex";

export interface StrongForm {
  equations: string[];
  /** As the text gives them. */
  essential: string[];
  /** They hold wherever no essential condition does. */
  natural: string[];
}

interface Signed {
  sign: number;
  tex: string;
}

/** A term c (a, T v), taken to the left side. */
interface Product {
  sign: number;
  factors: Node[];
  other: Node;
  /** T: "", a prefix operator, or "n" for the normal part. */
  operator: string;
  unknown: string;
  place?: Node;
  isRight: boolean;
}

const sumTex = (terms: readonly Signed[]): string =>
  terms.map(({ sign, tex }, i) => `${sign < 0 ? "-" : i > 0 ? "+" : ""}${tex}`).join(" ") || "0";

/** The products of the equations, if each has its test function alone on one side. */
function productsOf({ expander, typedTerms }: Lowered): Product[] | undefined {
  const { text } = expander;
  const isVanishing = ({ from }: Node): boolean =>
    typedTerms.some(
      ({ span, residual }) =>
        span.from === from && residual.every(({ value }) => isZero(inTheLimit(expander, value, true))),
    );
  const testOf = (node: Node): string | undefined => {
    const declared = node.kind === "name" ? text.names.get(node.text) : undefined;
    return declared?.kind === "test" ? declared.unknown : undefined;
  };
  const holdsTest = (node: Node): boolean => nodesIn(node).some(testOf);
  const visit = (typed: Node, sign: number, factors: Node[], isRight: boolean, place?: Node): Product[] | undefined => {
    const node = withoutBrackets(typed);
    const { kind, text: word, args } = node;
    const [a, b] = args;
    if ((kind === "number" && Number(word) === 0) || (kind === "call" && word === "S")) return [];
    if (kind === "negative") return visit(a, -sign, factors, isRight, place);
    if (kind === "placed") return visit(a, sign, factors, isRight, b);
    if (kind === "binary" && (word === "+" || word === "-")) {
      const [left, right] = [
        visit(a, sign, factors, isRight, place),
        visit(b, word === "+" ? sign : -sign, factors, isRight, place),
      ];
      return left && right && [...left, ...right];
    }
    if (kind === "binary" && (word === " " || word === "*") && holdsTest(a) !== holdsTest(b)) {
      const [factor, rest] = holdsTest(a) ? [b, a] : [a, b];
      return factor.kind === "negative"
        ? visit(rest, -sign, [...factors, factor.args[0]], isRight, place)
        : visit(rest, sign, [...factors, factor], isRight, place);
    }
    if (kind === "binary" && word === "/" && !holdsTest(b))
      return visit(
        a,
        sign,
        [...factors, { ...node, args: [{ ...node, kind: "number", text: "1", args: [] }, b] }],
        isRight,
        place,
      );
    // A term in h, as SUPG has, vanishes with the cells.
    if (kind === "product" && !place && isVanishing(node)) return [];
    if (kind !== "product" || holdsTest(a) === holdsTest(b)) return undefined;
    const [other, tested] = holdsTest(a) ? [b, withoutBrackets(a)] : [a, withoutBrackets(b)];
    const isNormal = tested.text === "." && tested.args[1].text === "n";
    const unknown = testOf(tested.kind === "prefix" || isNormal ? withoutBrackets(tested.args[0]) : tested);
    const operator = isNormal ? "n" : tested.kind === "prefix" ? tested.text : "";
    const isKnown = place ? ["", "n"].includes(operator) : ["", "grad", "eps", "div", "hess", "lap"].includes(operator);
    return unknown && isKnown ? [{ sign, factors, other, operator, unknown, place, isRight }] : undefined;
  };
  const sides = text.form?.equations.flatMap(({ left, right }) => [
    visit(left, 1, [], false),
    visit(right, -1, [], true),
  ]);
  return sides?.every(Boolean) ? (sides as Product[][]).flat() : undefined;
}

/** In the text's own notation. */
function fromProducts(
  lowered: Lowered,
  products: readonly Product[],
  { name, family }: Unknown,
): Pick<StrongForm, "equations" | "natural"> {
  const writer = new TexWriter(lowered.expander.text);
  const own = products.filter(({ unknown }) => unknown === name);
  const whole = ({ factors, other }: Product): string =>
    factors.length === 0
      ? writer.write(withoutBrackets(other))
      : [...factors, other].map((node) => writer.factor(node)).join("\\,");
  const factor = (product: Product): string =>
    product.factors.length === 0 && isSum(withoutBrackets(product.other)) ? bracketed(whole(product)) : whole(product);
  const operand = (product: Product): string =>
    product.factors.length === 0 && ["name", "prefix", "call"].includes(withoutBrackets(product.other).kind)
      ? whole(product)
      : bracketed(whole(product));
  const inside = (product: Product): Signed => {
    const { sign, operator, factors, other } = product;
    const isLaplacian = operator === "grad" && factors.length === 0 && other.kind === "prefix" && other.text === "grad";
    if (isLaplacian) return { sign: -sign, tex: `\\Delta ${writer.factor(other.args[0])}` };
    const [flip, symbol] = {
      grad: [-1, "\\operatorname{div}"],
      eps: [-1, "\\operatorname{div}"],
      div: [-1, "\\nabla"],
      hess: [1, "\\operatorname{div}\\operatorname{div}"],
      lap: [1, "\\Delta"],
    }[operator] ?? [1, ""];
    return { sign: sign * Number(flip), tex: symbol ? `${symbol} ${operand(product)}` : factor(product) };
  };
  const equationOf = (terms: readonly (Signed & { isRight: boolean })[]): string =>
    `${sumTex(terms.filter(({ isRight }) => !isRight))} = ${sumTex(terms.flatMap(({ sign, tex, isRight }) => (isRight ? [{ sign: -sign, tex }] : [])))}`;

  const inCells = own.filter(({ place }) => !place);
  const equations = [equationOf(inCells.map((product) => ({ ...inside(product), isRight: product.isRight })))];
  if (family === "R")
    return { equations: [`\\textstyle\\int_\\Omega ${bracketed(sumTex(inCells.map(inside)))} = 0`], natural: [] };
  const along = family === "Hdiv" ? "" : "\\,n";
  const fluxes = inCells.flatMap((product) => {
    const { sign, operator, isRight } = product;
    if (operator === "grad" || operator === "eps") return [{ sign, isRight, tex: `${operand(product)}\\cdot n` }];
    return operator === "div" ? [{ sign, isRight, tex: `${factor(product)}${along}` }] : [];
  });
  const moments = inCells.flatMap((product) =>
    product.operator === "hess" || product.operator === "lap"
      ? [{ ...product, tex: product.operator === "lap" ? factor(product) : `n\\cdot ${operand(product)}\\,n` }]
      : [],
  );
  if (moments.length > 0) {
    const shears = moments.map((moment) => ({
      ...moment,
      sign: -moment.sign,
      tex:
        moment.operator === "lap"
          ? `\\partial_n ${operand(moment)}`
          : `\\left(n\\cdot\\operatorname{div}${operand(moment)} + \\partial_s(s\\cdot ${operand(moment)}\\,n)\\right)`,
    }));
    fluxes.push(...shears);
  }
  const places = [...new Set(own.flatMap(({ place }) => (place ? [writer.place(place)] : [])))];
  const onPlaces = places.map((place) => {
    const terms = own.filter((product) => product.place && writer.place(product.place) === place);
    return `${equationOf([...fluxes, ...terms.map((product) => ({ ...product, tex: `${factor(product)}${product.operator === "n" ? along : ""}` }))])} \\quad\\text{on } ${place}`;
  });
  const isAllHeld = (order: number): boolean =>
    lowered.essentials.some(
      (each) =>
        each.name === name &&
        each.order === order &&
        each.place.kind === "boundary" &&
        each.relation === "=" &&
        typeof each.along !== "string",
    );
  const elsewhere =
    fluxes.length > 0 && !isAllHeld(0) && !places.includes("\\partial\\Omega")
      ? [`${equationOf(fluxes)} \\quad\\text{on free sides}`]
      : [];
  const hinged =
    moments.length > 0 && !isAllHeld(1)
      ? [`${equationOf(moments)} \\quad\\text{where } \\partial_n ${symbolToTex(name)} \\text{ is free}`]
      : [];
  return { equations, natural: [...onPlaces, ...elsewhere, ...hinged] };
}

const placeTex = ({ kind, name, args }: Place): string =>
  args.length > 0
    ? args.map(placeTex).join({ "+": "\\cup ", "-": "\\setminus ", "|": "\\mid " }[kind as "+"])
    : kind === "boundary"
      ? "\\partial\\Omega"
      : wordTex(name);

/** Component by component, from the lowered form. That serves for any text. */
function fromComponents(lowered: Lowered, { name }: Unknown): Pick<StrongForm, "equations" | "natural"> {
  const { expander, typedTerms, data } = lowered;
  const nameOf = (variable: string): string | undefined => {
    const slot = slotOf(variable);
    if (/^n[xyz]$/.test(variable)) return `n_${variable[1]}`;
    if (!slot)
      return isNumber(variable)
        ? symbolToTex(variable.slice(1))
        : indicatorOf(variable) && `\\chi_{${wordTex(indicatorOf(variable)?.key ?? "")}}`;
    const isScalar = ((slot.role === "datum" ? data : expander.unknowns).get(slot.field)?.shape.length ?? 0) === 0;
    const own = `{${symbolToTex(slot.field)}}${isScalar ? "" : `_{${slot.component + 1}}`}`;
    if (lowered.modes && slot.rate > 0) return `(-\\lambda ${own})`;
    const axes = slot.axes.replace(DIVERGENCE, "") + slot.outer + "t".repeat(slot.rate);
    return axes ? `\\partial_{${axes}} ${own}` : own;
  };
  const lines = (terms: readonly Term[], where: (term: Term) => string): string[] =>
    terms.flatMap((term) =>
      term.residual
        .filter(({ test, value }) => test.field === name && !isZero(value))
        .map(({ value }) => `${toTex(value, nameOf)} = 0${where(term)}`),
    );
  const split = merged(typedTerms.filter(({ site }) => site.kind === "cells")).map((term) => byParts(expander, term));
  const fluxes = split.flatMap(({ rim }) => rim.residual).filter(({ test }) => orderOf(test) === 0);
  const withFlux = (term: Term): Term => {
    const own = term.residual
      .filter(({ test }) => orderOf(test) === 0)
      .map(({ test, value }) => ({ test, value: add(inTheLimit(expander, value, false)) }));
    return merged([{ ...term, residual: [...fluxes, ...own] }])[0];
  };
  const sides = merged(typedTerms.filter(({ site }) => site.kind === "boundary" && !extentOf(site.place).has("edges")));
  const isAllHeld = lowered.essentials.some(
    (each) =>
      each.name === name && each.place.kind === "boundary" && each.relation === "=" && typeof each.along !== "string",
  );
  const hasOwnSides = typedTerms.some(
    ({ site }) => site.kind === "boundary" && (site.place.kind === "boundary" || extentOf(site.place).has("edges")),
  );
  const free = split.length > 0 && !isAllHeld && !hasOwnSides ? [withFlux({ ...split[0].rim, residual: [] })] : [];
  return {
    equations: lines(
      split.map(({ inside }) => inside),
      ({ site }) => (site.place.key ? `\\quad\\text{in } ${placeTex(site.place)}` : ""),
    ),
    natural: [
      ...lines(sides.map(withFlux), ({ site }) => `\\quad\\text{on } ${placeTex(site.place)}`),
      ...lines(free, () => "\\quad\\text{on free sides}"),
    ],
  };
}

/** Written out, a nonlinear energy's equation says less than this. */
function fromEnergy({ essentials }: Lowered, { name, m }: Unknown): Pick<StrongForm, "equations" | "natural"> {
  const u = symbolToTex(name);
  const slope = (of: string): string => `\\frac{\\partial W}{\\partial ${of}}`;
  const terms = [
    slope(u),
    `-\\operatorname{div}${slope(`\\nabla ${u}`)}`,
    `+\\operatorname{div}\\operatorname{div}${slope(`\\nabla^2 ${u}`)}`,
  ].slice(0, Math.max(m, 1) + 1);
  const isAllHeld = essentials.some(
    (each) => each.name === name && each.place.kind === "boundary" && each.relation === "=",
  );
  return {
    equations: [`${terms.join("")} = 0 \\quad\\text{for the integrand } W`],
    natural: m === 1 && !isAllHeld ? [`${slope(`\\nabla ${u}`)}\\cdot n = 0 \\quad\\text{on free sides}`] : [],
  };
}

export function strongForm(lowered: Lowered): StrongForm {
  const { text, unknowns } = lowered.expander;
  const writer = new TexWriter(text);
  const isPlain = lowered.typedTerms.every(
    ({ site }) => site.kind === "boundary" || (site.kind === "cells" && !site.place.key),
  );
  const products = isPlain ? productsOf(lowered) : undefined;
  const parts = [...unknowns.values()]
    .filter(({ multiplies }) => !multiplies)
    .map((unknown) =>
      products
        ? fromProducts(lowered, products, unknown)
        : (text.energy && !lowered.isLinear ? fromEnergy : fromComponents)(lowered, unknown),
    );
  const essential = text.find.conditions.map(({ subject, relation, value, place, isInitial, mean }) => {
    const where = place ? `\\quad\\text{on } ${writer.place(place)}` : isInitial ? "\\quad\\text{at the start}" : "";
    return `${mean ? "\\operatorname{mean}" : ""} ${writer.write(subject)} ${relationTex(relation)} ${writer.write(value)}${where}`;
  });
  return {
    equations: parts.flatMap(({ equations }) => equations),
    essential,
    natural: parts.flatMap(({ natural }) => natural),
  };
}
