import { InputError } from "../../base/errors";
import { evaluate, evaluateAt } from "../../expression/evaluate";
import { maxAbs } from "../../linalg/dense/vector";
import type { Point } from "../../mesh/plane/geometry";
import type { Mark, Problem, Solution } from "../../problem/method";
import type { BundleStep } from "../../solvers/bundle";
import { condense } from "../../vem/assembly/condense";
import { boundarySide } from "../../vem/geometry/boundary";
import { relative } from "../../vem/measure/survey";
import { contactEdges, EXTRA_LOAD_NOTE, stationsOn } from "../common/contact-boundary";
import { type ContactSides, ElasticBody } from "../common/elastic-body";
import { ContactEnergy, type Foundation } from "./energy";
import { Law, lawIn } from "./law";
import { contactMarks, contactPlots, descentPlot, loadCyclePlot } from "./plots";

/** The depth at which the rigid base is left out. */
export const NO_BASE = 1000;

export function solve(problem: Problem): Solution {
  const { cells, data, mesh, memory } = problem;
  const exact = problem.exact?.u;
  const law = lawIn(problem);
  const depth = problem.number("d") < NO_BASE ? problem.number("d") : Infinity;
  const edges = contactEdges(problem);
  if (edges.length === 0) problem.note("No part of the boundary faces the foundation, so the problem is linear.");
  const all = stationsOn(mesh, edges);
  // The foundation is level, and touches the lowest contact vertex.
  const level = all.reduce((lowest, { at }) => Math.min(lowest, at[1]), Infinity);

  const body = new ElasticBody(problem, foundationSides(problem, law, depth, level));

  // A vertex rises by `factor` times its one free DOF that has a vertical part, plus what its support prescribes.
  const { constraints, stride, supports } = body;
  const prescribed = supports.unturned(constraints.values);
  const movers = all.map((station) => {
    const normal = supports.normals.get(station.vertex);
    const [dof, factor] = normal ? [station.vertex, normal[0]] : [station.vertex + stride, 1];
    const offset = level - station.at[1] - prescribed[station.vertex + stride];
    return { ...station, dof, factor, offset, isFree: !constraints.fixed[dof] && Math.abs(factor) > 1e-6 };
  });
  const stations = movers.filter(({ isFree }) => isFree);
  const condensed = condense(
    problem.assembler,
    body.system,
    constraints,
    stations.map(({ dof }) => dof),
    stations.map(({ factor }) => factor),
  );
  const foundation: Foundation = {
    law,
    depth,
    lengths: Float64Array.from(stations, ({ length }) => length),
    offsets: Float64Array.from(stations, ({ offset }) => offset),
  };
  const energy = new ContactEnergy(condensed, foundation);
  const constant = movers.reduce(
    (sum, { isFree, length, offset }) => (isFree ? sum : sum + length * law.potential(offset)),
    condensed.constant,
  );

  const marksOf = (x: Float64Array): Mark[] =>
    contactMarks(mesh, edges, stations, foundation, energy.penetrations(x), 1e-9 * maxAbs(x));

  const last = memory.get(`rise ${problem.number("start")}`);
  const history: BundleStep[] = [];
  const start = Float64Array.from(stations, ({ vertex }) => last?.[vertex] ?? -problem.number("start"));
  const { x, value, step, hasStalled } = energy.minimise(start, problem, (state) => {
    history.push({ ...state, value: state.value + constant });
    const label = state.step === 0 ? "Start" : `${state.isNull ? "Null" : "Descent"} step ${state.step}`;
    problem.frame({ label, residual: state.stationarity }, () => ({
      fields: body.measure(condensed.expand(state.x), false).fields,
      marks: marksOf(state.x),
    }));
  });
  const defect = energy.lawDefect(x);
  if (hasStalled && defect > 1e-9)
    problem.note(
      `Rounding stopped the bundle method early: the contact law holds to ${defect.toExponential(0)} of the load.`,
    );
  const rise = new Float64Array(stride);
  for (const [i, { vertex }] of stations.entries()) rise[vertex] = x[i];
  memory.clear();
  memory.set(`rise ${problem.number("start")}`, rise);

  const [penetrations, pressures] = [energy.penetrations(x), energy.pressures(x)];
  const known =
    exact &&
    stations.map(({ at, edge }): Point => {
      const [lift, traction] = evaluateAt([exact[1], data.traction[1]], at, boundarySide(cells, edge).inputs);
      return [level - at[1] - lift, traction];
    });
  const plots = [...contactPlots(stations, foundation, penetrations, pressures, known), descentPlot(history)];
  if (problem.number("cycle") > 0) plots.unshift(loadCyclePlot(condensed, foundation, problem));
  const dofs = condensed.expand(x);
  const measured = body.measure(dofs);
  const { reference } = problem;
  const marks = marksOf(x);
  return {
    ...measured,
    errors: {
      ...measured.errors,
      energy: value + constant,
      "contact-l2": reference && body.traceDistance(dofs, edges, reference),
      "vertices-on-base": marks[2].vertices?.length,
    },
    checks: {
      feasibility: relative(maxAbs(penetrations.map((p) => Math.max(0, p - depth))), maxAbs(x)),
      complementarity: defect,
    },
    iterations: step,
    marks,
    plots: stations.length > 0 ? plots : [],
  };
}

/** The load that an exact solution needs on the contact sides, besides the pressure that the law allows. */
function foundationSides({ data, note }: Problem, law: Law, depth: number, level: number): ContactSides {
  return {
    areGuided: false,
    unexplained(_, { points }, [sideways, upwards]) {
      const [, rise] = evaluate(data.displacement, points);
      const rest = upwards.map((traction, i) => {
        const p = level - points[1][i] - rise[i];
        const reach = 1e-12 * Math.abs(p);
        if (p > depth + reach)
          throw new InputError(`The exact solution sinks through the rigid base: raise d above ${p.toPrecision(3)}.`);
        const [low, high] = law.range(p, reach);
        return traction - Math.max(low, p >= depth - reach ? traction : Math.min(high, traction));
      });
      if (maxAbs(rest) + maxAbs(sideways) > 1e-6 * maxAbs(upwards)) note(EXTRA_LOAD_NOTE);
      return [sideways, rest];
    },
  };
}
