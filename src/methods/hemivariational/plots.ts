import { dot } from "../../linalg/dense/vector";
import type { Point } from "../../mesh/plane/geometry";
import type { Mesh } from "../../mesh/plane/mesh";
import type { Mark, Plot, Settings } from "../../problem/method";
import type { BundleStep } from "../../solvers/bundle";
import type { Quadratic } from "../../solvers/quadratic";
import { markOf, plotAlong, type Station } from "../common/contact-boundary";
import { ContactEnergy, type Foundation } from "./energy";
import type { Law } from "./law";

/** The contact vertices on the law's graph. */
function lawPlot(law: Law, penetrations: Float64Array, pressures: Float64Array): Plot {
  const [first, last] = [law.points[0][0], law.points[law.points.length - 1][0]];
  const shown = [...penetrations.keys()]
    .filter((i) => penetrations[i] >= first)
    .sort((a, b) => penetrations[a] - penetrations[b]);
  const deepest = Math.max(...penetrations);
  const points = deepest > last ? [...law.points, [deepest, law.pressure(deepest)]] : law.points;
  return {
    id: "law",
    title: "Contact vertices on the law",
    xLabel: "penetration",
    yLabel: "pressure",
    series: [
      { label: "vertices", x: shown.map((i) => penetrations[i]), y: shown.map((i) => pressures[i]) },
      { label: "law", x: points.map(([x]) => x), y: points.map(([, y]) => y), dashed: true },
    ],
  };
}

export function descentPlot(history: readonly BundleStep[]): Plot {
  const curve = (label: string, steps: readonly BundleStep[]): Plot["series"][number] => ({
    label,
    x: steps.map(({ step }) => step),
    y: steps.map(({ value }) => value),
  });
  const nullSteps = history.filter(({ isNull }) => isNull);
  const series = [
    curve("all steps", history),
    ...(nullSteps.length > 0 ? [{ ...curve("null steps", nullSteps), dashed: true }] : []),
  ];
  return { id: "descent", title: "Energy by step", xLabel: "step", yLabel: "energy", series };
}

/** Raises the load from nothing and takes it off again, each solve starting from the one before. */
export function loadCyclePlot({ S, r }: Quadratic, foundation: Foundation, settings: Settings): Plot {
  const count = settings.number("cycle");
  const rising = Array.from({ length: count + 1 }, (_, step) => step / count);
  let x: Float64Array = new Float64Array(r.length);
  const forceAt = (share: number): number => {
    const energy = new ContactEnergy({ S, r: r.map((force) => share * force) }, foundation);
    x = energy.minimise(x, settings).x;
    return dot(energy.pressures(x), foundation.lengths);
  };
  const series = [
    { label: "loading", x: rising, y: rising.map(forceAt) },
    { label: "unloading", x: rising, y: rising.toReversed().map(forceAt).reverse(), dashed: true },
  ];
  return { id: "cycle", title: "Load cycle", xLabel: "share of the load", yLabel: "force on the foundation", series };
}

/** The vertices in contact, by how far they have sunk. Within `reach` of the base they rest on it. */
export function contactMarks(
  mesh: Mesh,
  edges: readonly number[],
  stations: readonly Station[],
  { law, depth }: Foundation,
  penetrations: Float64Array,
  reach: number,
): Mark[] {
  const peak = law.points.find(([, y], i) => law.points[i + 1]?.[1] < y)?.[0] ?? Infinity;
  const states = penetrations.map((p) => (p >= depth - reach ? 2 : p > peak ? 1 : p > 0 ? 0 : -1));
  return ["Contact", "Past the peak", "On the base"].map((label, state) => {
    const vertices = stations.filter((_, i) => states[i] === state).map(({ vertex }) => vertex);
    return markOf(label, mesh, edges, vertices);
  });
}

/** The pressure and the gap along the boundary. `exact` has each station's exact penetration and upward traction. */
export function contactPlots(
  stations: readonly Station[],
  { law, depth }: Foundation,
  penetrations: Float64Array,
  pressures: Float64Array,
  exact?: readonly Point[],
): Plot[] {
  const exactPressures = exact?.map(([p, traction]) => (p < depth * (1 - 1e-9) ? law.pressure(p) : traction));
  const [gaps, exactGaps] = [penetrations.map((p) => -p), exact?.map(([p]) => -p)];
  return [
    lawPlot(law, penetrations, pressures),
    plotAlong(stations, "pressure", "Contact pressure", pressures, exactPressures),
    plotAlong(stations, "gap", "Gap, negative where the body sinks in", gaps, exactGaps),
  ];
}
