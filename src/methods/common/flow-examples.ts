// Examples that several flow methods offer.
import type { Example } from "../../problem/method";

export const cavity: Example = {
  id: "cavity",
  title: "Lid-driven cavity",
  description: "The lid slides to the right and turns the fluid beneath it.",
  domain: "square",
  mesh: { family: "cvt", n: 14 },
  data: { f: "0; 0" },
  // The lid moves along itself, so that no fluid crosses a slanted one.
  conditions: { top: { kind: "velocity", value: "ny; -nx" } },
};

const PROFILE = "4*y*(1-y); 0";

export const obstacle: Example = {
  id: "obstacle",
  title: "Channel with an obstacle",
  description: "Fluid enters on the left, parts at a cylinder, and leaves freely on the right.",
  domain: "channel",
  mesh: { family: "cvt", n: 10 },
  data: { f: "0; 0" },
  conditions: { left: { kind: "velocity", value: PROFILE }, right: { kind: "traction" } },
};

/** For a method with no outlet condition. */
export const obstacleWithGivenOutflow: Example = {
  ...obstacle,
  description: "Fluid enters on the left, parts at a cylinder, and is drawn off on the right.",
  conditions: { left: { kind: "velocity", value: PROFILE }, right: { kind: "velocity", value: PROFILE } },
};

/** The first root of sin(3πλ/2) = λ. */
const LAMBDA = 0.544483736782464;

/** Stokes flow round the L-shape's corner, at rest on both its sides. `viscosity` is the formula for ν in σ = ν∇u − pI. */
export function cornerFlow(viscosity: string): Example {
  const half = (3 * Math.PI) / 4;
  const a = (1 + LAMBDA) / Math.cos((1 + LAMBDA) * half);
  const b = 1 / Math.cos((1 - LAMBDA) * half);
  const short = (value: number): string => value.toPrecision(13);
  // The angle is taken from the direction (−1, −1), which puts its jump in the missing quadrant.
  const angle = "atan2(x-y, -x-y)";
  const component = (wave: string): string => {
    const term = (factor: number, turns: number): string =>
      `${short(Math.abs(factor))}*${wave}(3*pi/4 ${turns < 0 ? "-" : "+"} ${short(Math.abs(turns))}*${angle})`;
    // Here a < 0 < b, so all three terms of the curl of the stream function have one sign.
    return `-r^${short(LAMBDA)}*(${term(a, -LAMBDA)} + ${term(b, LAMBDA)} + ${term(b * LAMBDA, 2 - LAMBDA)})`;
  };
  return {
    id: "reentrant",
    title: "Re-entrant corner",
    description: "Stress and pressure are unbounded at the corner: the test for adaptive refinement.",
    domain: "l-shape",
    mesh: { family: "quad", n: 4 },
    exact: {
      u: `${component("cos")}; ${component("sin")}`,
      p: `${short(4 * b * LAMBDA)}*${viscosity}*r^(${short(LAMBDA - 1)})*sin(${short(LAMBDA - 1)}*${angle})`,
    },
    // The divergence of this stress is smooth.
    rateLimits: { ...ratesLimitedBy(LAMBDA, 2 * LAMBDA), "velocity-h1": LAMBDA, "pseudostress-star-hdiv": LAMBDA },
  };
}

/** The rates of a flow whose stress lies only in Hˢ. */
export const ratesLimitedBy = (s: number, velocity = s + 1): Record<string, number> => ({
  "pseudostress-l2": s,
  "pressure-l2": s,
  "gradient-l2": s,
  estimator: s,
  "pseudostress-hdiv": s - 1,
  "pseudostress-star-hdiv": s - 1,
  "velocity-l2": velocity,
  "velocity-star-l2": velocity,
});
