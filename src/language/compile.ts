// A text becomes a Method, so that the panel, studies, links, the microscope and the command line take it like any other.
import { Draft } from "../mesh/plane/draft";
import { triangulateCells } from "../mesh/plane/edit/refine";
import { cellCount, type Mesh } from "../mesh/plane/mesh";
import type { Example, FieldInfo, Method, Problem, Settings, Solution } from "../problem/method";
import type { Polytope } from "../vem/geometry/polytope";
import { type CheckedText, checkText } from "./check/declarations";
import { fieldTexts, inputOf, kindsOf, ordersOf, parametersOf } from "./declare";
import { budgeted } from "./lower/algebra";
import { type Choices, Expander } from "./lower/expand";
import { type Lowered, lower } from "./lower/lower";
import { labelOf } from "./lower/outputs";
import { sizeOf } from "./lower/tensor";
import { weakForm } from "./print/weak-form";
import type { Defaults } from "./run/binding";
import { solveLowered } from "./run/solve";
import { blaming } from "./syntax/fault";
import { openingMeshOf } from "./syntax/opening-mesh";
import { parseText } from "./syntax/parse";

/** The one kind of side of a text that declares none. */
export const AS_IN_THE_TEXT = { id: "text", label: "As in the text" };

/** Lowers a text for the settings in force, and keeps the last result. */
function lowering(text: CheckedText, dimension: number): (settings: Settings, more?: Partial<Choices>) => Lowered {
  let last: { key: string; lowered: Lowered } | undefined;
  return (settings, more) => {
    const parameters = Object.fromEntries([
      ...text.params.map(({ name }) => [name.text, settings.number(name.text)]),
      ...text.choices.map(({ name }) => [name.text, settings.choice(name.text)]),
    ]);
    const choices = { dimension, order: settings.order, parameters, ...more };
    const key = JSON.stringify(choices);
    if (last?.key !== key) last = { key, lowered: lower(text, choices) };
    return last.lowered;
  };
}

function asTriangles(mesh: Mesh, note: (text: string) => void): Mesh {
  if (mesh.cellVertices.length === 3 * cellCount(mesh)) return mesh;
  const draft = Draft.from(mesh);
  triangulateCells(draft);
  const triangles = draft.toMesh();
  note(
    `Lagrange elements need triangles, so the cells have been cut into ${cellCount(triangles)} of them on the same vertices.`,
  );
  return triangles;
}

function fieldsOf({ shown, expander }: Lowered): FieldInfo[] {
  const [{ name, shape }] = expander.unknowns.values();
  const kind = shape.every((size) => size === expander.choices.dimension)
    ? (["scalar", "vector", "tensor"] as const)[shape.length]
    : undefined;
  const comparisons: FieldInfo[] = [
    ...(kind ? [{ id: "exact", label: `Exact ${labelOf(name)}`, kind }] : []),
    { id: "error", label: "Error per cell", kind: "scalar" },
  ];
  return [
    ...shown.map(({ info }) => info),
    ...comparisons.filter(({ id }) => !shown.some(({ info }) => info.id === id)),
  ];
}

/** Throws a TextError that names the line of a fault. */
export function compileText(source: string, dimension = 2, isBuiltIn = false): Method {
  const text = checkText(parseText(source));
  return blaming(text.formSpan, () => budgeted(() => methodOf(text, dimension, isBuiltIn)));
}

function methodOf(text: CheckedText, dimension: number, isBuiltIn: boolean): Method {
  const defaultsOnly = new Expander(text, { dimension });
  const { orders, order } = ordersOf(defaultsOnly);
  const parameters = parametersOf(defaultsOnly);
  const typed = lower(text, { dimension });
  // With an exact solution there are errors and perhaps more fields, which the page must know of beforehand.
  const compared = lower(text, { dimension, hasExact: true });
  const unknowns = [...typed.expander.unknowns.values()].filter(({ multiplies }) => !multiplies);
  const kinds = kindsOf(typed);
  const defaults: Defaults = {
    data: fieldTexts(typed, text.data, (name) => typed.data.get(name)?.entries.length ?? 1),
    exact: fieldTexts(typed, text.exact, (name) => sizeOf(typed.expander.unknowns.get(name)?.shape ?? [])),
    ofKind: Object.fromEntries(kinds.map(({ id, datum }) => [id, datum])),
    isParsed: isBuiltIn,
  };
  const [forFigures, forSolve] = [lowering(text, dimension), lowering(text, dimension)];
  const hasGeometry = text.domain || text.regions.length + text.parts.length > 0;
  const example: Example = {
    id: "text",
    title: text.title ?? "Your own problem",
    description: "The problem as its text poses it.",
    domain: hasGeometry ? { text: text.source } : dimension === 3 ? "cube" : "square",
    mesh: openingMeshOf(text.source),
    exact: text.exact.length > 0 ? defaults.exact : undefined,
  };
  const solve = (problem: Problem<Polytope>): Solution =>
    solveLowered(
      problem,
      forSolve(problem, {
        hasExact: !!problem.exact,
        readOuts: problem.readOuts,
        regions: problem.mesh.regionNames.filter((name) => !problem.mesh.partNames.includes(name)),
      }),
      defaults,
    );
  const equation = weakForm(typed);
  return {
    source: text.source,
    equation,
    orders,
    defaultOrder: order,
    parameters,
    unknowns: unknowns.map(({ name, shape }) => inputOf(name, shape)),
    data: [...typed.data].map(([name, { shape }]) => inputOf(name, shape, defaults.data[name])),
    conditions: kinds.length > 0 ? kinds : [AS_IN_THE_TEXT],
    regions: text.regions.some(({ shape, test }) => !shape && !test)
      ? text.regions.map(({ name }) => name.text)
      : undefined,
    systems: typed.time || typed.modes ? ["stiffness", "mass"] : undefined,
    isUnsteady: !!typed.time,
    timeSpan:
      typed.time &&
      ((settings) => {
        const { start = 0, end = 1 } = forFigures(settings, { hasExact: true }).time ?? {};
        return [start, end];
      }),
    allowsFluxJumps: true,
    fields: fieldsOf(compared),
    errors: compared.errors.map(({ id, label }) => ({
      id,
      label,
      rate: (settings) => forFigures(settings, { hasExact: true }).errors.find((error) => error.id === id)?.rate,
    })),
    reports: compared.reports.map(({ id }) => ({ id, label: labelOf(id) })),
    checks: [],
    examples: [example],
    lesson: {
      problem: `${example.title}, posed as text: $${equation}$`,
      dofs: `${unknowns.map(({ name, space }) => `${labelOf(name)} lies in ${space}`).join(", ")}. Click a cell to see the DOFs.`,
      idea: "Each function in the form stands for its projection onto polynomials, which its DOFs determine. A stabilisation makes up for what the projection misses.",
      tryThis: "Change a term or a space in the text, and add a line with exact to see the errors.",
      paper: "",
    },
    quadratureDegree: (settings) =>
      2 *
      Math.max(
        1,
        ...[...forFigures(settings, { hasExact: true }).expander.unknowns.values()].map(({ degree }) => degree),
      ),
    derive: () => ({}),
    prepareMesh: unknowns.some(({ family }) => family === "Lagrange")
      ? (mesh, _, note) => asTriangles(mesh, note)
      : undefined,
    solve,
    volume: { examples: [example], solve },
    dimension: dimension === 3 ? 3 : undefined,
  };
}
