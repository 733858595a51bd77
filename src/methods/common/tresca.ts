// Friction with a given bound g: the minimiser of ½ a(v, v) − (f, v) + g ∫ |v|, for one DOF at each contact vertex.

import { dot, maxAbs } from "../../linalg/dense/vector";
import type { Drawing, Mark, Method, Parameter, Problem, Solution } from "../../problem/method";
import { slopeOf, valueOf } from "../../solvers/quadratic";
import { semismoothNewton } from "../../solvers/semismooth-newton";
import type { Prescribed, System } from "../../vem/assembly/assembler";
import { condense } from "../../vem/assembly/condense";
import { relative } from "../../vem/measure/survey";
import { contactEdges, EXTRA_LOAD_NOTE, markOf, plotAlong, type Station, stationsOn } from "./contact-boundary";

export const frictionBound = (max: number): Parameter => ({
  type: "number",
  id: "g",
  label: "Friction bound $g$",
  meaning: "The largest force per unit length that the contact boundary bears without slipping.",
  default: 1,
  min: 0,
  max,
  log: true,
});

export const frictionChecks: Method["checks"] = [
  { id: "feasibility", label: "Friction force beyond its bound" },
  { id: "complementarity", label: "Slip below the full friction force" },
];

/** The stick and slip profiles of the exact examples, in c = cos πx or cos πy: the slip s and the friction over g. */
export const stickSlipProfiles = (c: string): { s: string; m: string } => ({
  s: `if(abs(${c}) > 0.5, 4*(${c} - 0.5*sign(${c}))^3, 0)`,
  m: `if(abs(${c}) > 0.5, sign(${c}), (15*${c} - 40*${c}^3 + 48*${c}^5)/4)`,
});

/** The force that the law allows at a slip, or the nearest one to the traction where there is no slip. */
export const frictionShare = (g: number, slip: number, traction: number): number =>
  Math.abs(slip) <= 1e-13 ? Math.max(-g, Math.min(g, traction)) : -g * Math.sign(slip);

/** Whether friction alone cannot supply an exact solution's traction, so that a load must make up for it. */
export function defiesFriction(problem: Problem, slip: Float64Array, traction: Float64Array): boolean {
  const g = problem.number("g");
  const rest = traction.map((value, p) => value - frictionShare(g, slip[p], value));
  const defies = maxAbs(rest) > 1e-6 * (g + maxAbs(traction));
  if (defies) problem.note(EXTRA_LOAD_NOTE);
  return defies;
}

export interface TrescaProblem {
  system: System;
  /** The DOF that may slip at a vertex has the vertex's number. */
  constraints: Prescribed;
  draw(dofs: Float64Array): Drawing["fields"];
  /** The exact slip and tangential traction, if there is an exact solution. */
  exactAt?(station: Station): [slip: number, traction: number];
}

export interface TrescaSolution {
  findings: Required<Pick<Solution, "marks" | "plots" | "checks" | "iterations">>;
  dofs: Float64Array;
  /** The contact vertices that are free to slip. */
  stations: Station[];
  values: { energy: number; "slipping-vertices": number };
}

export function solveTresca(problem: Problem, { system, constraints, draw, exactAt }: TrescaProblem): TrescaSolution {
  const { mesh, memory } = problem;
  const edges = contactEdges(problem);
  if (edges.length === 0) problem.note("No part of the boundary has the friction condition, so the problem is linear.");
  const all = stationsOn(mesh, edges);
  const stations = all.filter(({ vertex }) => !constraints.fixed[vertex]);
  const vertices = stations.map(({ vertex }) => vertex);
  const weights = Float64Array.from(stations, ({ length }) => problem.number("g") * length);
  const condensed = condense(problem.assembler, system, constraints, vertices);
  const marksOf = (x: Float64Array): Mark[] => {
    const [stuck, slipping] = [vertices.filter((_, i) => x[i] === 0), vertices.filter((_, i) => x[i] !== 0)];
    return [markOf("Stick", mesh, edges, stuck), markOf("Slip", mesh, edges, slipping)];
  };

  const last = memory.get("dofs");
  const { x, steps } = semismoothNewton(condensed, weights, {
    start: last && Float64Array.from(vertices, (vertex) => last[vertex]),
    onStep: (step, iterate, residual) =>
      problem.frame({ label: step === 0 ? "Start" : `Newton step ${step}`, residual }, () => ({
        fields: draw(condensed.expand(iterate)),
        marks: marksOf(iterate),
      })),
  });
  const dofs = condensed.expand(x);
  memory.set("dofs", dofs);

  const forces = slopeOf(condensed, x);
  const scale = Math.max(maxAbs(condensed.r), maxAbs(weights)) || 1;
  const exact = exactAt && stations.map(exactAt);
  const tractions = forces.map((force, i) => force / stations[i].length);
  const exactSlips = exact?.map(([slip]) => slip);
  const exactForces = exact?.map(([slip, traction]) => frictionShare(problem.number("g"), slip, traction));
  const plots = [
    plotAlong(stations, "slip", "Slip", x, exactSlips),
    plotAlong(stations, "friction-force", "Friction force per unit length", tractions, exactForces),
  ];
  const checks = {
    feasibility: maxAbs(forces.map((force, i) => Math.max(0, Math.abs(force) - weights[i]))) / scale,
    complementarity: relative(
      maxAbs(x.map((slip, i) => slip * forces[i] + weights[i] * Math.abs(slip))),
      scale * maxAbs(x),
    ),
  };
  return {
    dofs,
    stations,
    findings: { iterations: steps, marks: marksOf(x), plots: stations.length > 0 ? plots : [], checks },
    values: {
      energy: valueOf(condensed, x) + condensed.constant + dot(weights, x.map(Math.abs)),
      "slipping-vertices": x.filter((slip) => slip !== 0).length,
    },
  };
}
