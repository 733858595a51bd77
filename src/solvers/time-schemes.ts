// Implicit schemes in one form: the rates at a step's stages are Ẋᵢ = Σⱼ αᵢⱼ Xⱼ + βᵢ xₙ + γᵢ xₙ₋₁.
import { radauScheme } from "./radau";

export const TIME_SCHEMES = ["euler", "bdf2", "crank-nicolson", "radau"] as const;

export interface TimeStep {
  /** Where the stages lie in the step, from 0 to 1. */
  nodes: number[];
  alpha: number[][];
  beta: number[];
  gamma: number[];
}

/** A step of length τ. BDF2 starts with one of Euler's, and Crank–Nicolson is taken in its midpoint form. */
export function timeStep(
  scheme: (typeof TIME_SCHEMES)[number],
  tau: number,
  isFirst: boolean,
  degree: number,
): TimeStep {
  const single = (node: number, alpha: number, beta: number, gamma = 0): TimeStep => ({
    nodes: [node],
    alpha: [[alpha / tau]],
    beta: [beta / tau],
    gamma: [gamma / tau],
  });
  if (scheme === "crank-nicolson") return single(0.5, 2, -2);
  if (scheme !== "radau") return scheme === "bdf2" && !isFirst ? single(1, 1.5, -2, 0.5) : single(1, 1, -1);
  const { nodes, weights, coupling, shapesAt } = radauScheme(degree);
  return {
    nodes,
    alpha: coupling.map((row, i) => row.map((entry) => entry / (weights[i] * tau))),
    beta: shapesAt(0).map((shape, i) => -shape / (weights[i] * tau)),
    gamma: nodes.map(() => 0),
  };
}
