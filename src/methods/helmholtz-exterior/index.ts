import { laplacian, plus, times } from "../../expression/calculus";
import { power, product } from "../../expression/expression";
import type { Method, Settings } from "../../problem/method";
import { comparisonFields } from "../common/declarations";
import { OUTER, withOuterPart } from "../common/outer-boundary";
import { normalDerivative } from "../common/outer-curve";
import { withArcsIfFine } from "../common/round-boundaries";
import { examples } from "./examples";
import { lesson } from "./lesson";
import { aroundScatterer } from "./scatterer";
import { solve } from "./solve";

/** Chords cap a rate, and the local condition leaves an error that no mesh removes. */
const rate =
  (gain: number, withChords: number) =>
  ({ order, choice }: Settings): number | undefined =>
    choice("exterior") === "bem"
      ? Math.min(order + gain, choice("edges") === "straight" ? withChords : Infinity)
      : undefined;

const whyUniform =
  "Boundary elements need one wave number beyond the mesh: give a medium within it a refractive index.";

export default {
  equation: "-\\Delta u - \\kappa^2 u = f",
  orders: [1, 2, 3],
  parameters: [
    {
      type: "number",
      id: "kappa",
      label: "Wave number $\\kappa$",
      meaning: `2π over the wavelength. ${whyUniform}`,
      whyUniform,
      default: 1,
      min: 0.1,
      max: 20,
    },
    {
      type: "number",
      id: "index",
      varies: true,
      label: "Refractive index",
      meaning: "The factor on the wave number within the mesh, as of a lens. Beyond the mesh it is 1.",
      default: 1,
      min: 0.1,
      max: 10,
      advanced: true,
    },
    {
      type: "number",
      id: "angle",
      label: "Direction",
      meaning: "Where the incident wave is heading, in degrees from the x axis.",
      default: 0,
      min: -180,
      max: 180,
      forFormulas: true,
    },
    {
      type: "choice",
      id: "edges",
      label: "Round boundaries",
      meaning: "Follow the arcs, or cut across them and lose the rate from order 2.",
      default: "curved",
      choices: ["curved", "straight"],
      titles: { curved: "Arcs", straight: "Chords" },
    },
    {
      type: "choice",
      id: "exterior",
      label: "Exterior",
      meaning: "Boundary elements reflect nothing. The local condition ∂u/∂n = iκu absorbs only what arrives head on.",
      default: "bem",
      choices: ["bem", "absorbing"],
      titles: { bem: "Boundary elements", absorbing: "Local absorbing" },
    },
  ],
  isComplex: true,
  unknowns: [{ id: "u", label: "Scattered $u$", components: 2 }],
  data: [
    {
      id: "incident",
      label: "Incident wave",
      components: 2,
      default: "exp(i*kappa*(x*cos(angle*pi/180) + y*sin(angle*pi/180)))",
    },
    { id: "f", label: "Source $f$", components: 2, default: "0" },
    { id: "g", label: "Total wave $g$", components: 2, default: "0" },
    { id: "flux", label: "Total flux", components: 2, default: "0" },
  ],
  conditions: [
    { id: "soft", label: "Sound-soft", datum: "g", atZero: "Sound-soft" },
    { id: "hard", label: "Sound-hard", datum: "flux", atZero: "Sound-hard" },
  ],
  openPart: OUTER,
  fields: [
    { id: "total", label: "Total wave", kind: "complex" },
    { id: "u", label: "Scattered wave $u_h$", kind: "complex" },
    ...comparisonFields("$u$", "complex"),
  ],
  errors: [
    { id: "h1", label: "Relative H¹ error", rate: rate(0, 1.5) },
    { id: "l2", label: "Relative L² error", rate: rate(1, 2) },
    { id: "flux-l2", label: "Relative L² error of the flux" },
    { id: "cross-section", label: "Scattering cross-section" },
  ],
  checks: [],
  examples,
  lesson,
  quadratureDegree: ({ order }) => 2 * order + 4,
  derive: ({ u }, { number, formula }) => ({
    f: times(-1, plus(laplacian(u), times(power(product(number("kappa"), formula("index")[0]), 2), u))),
    g: u,
    flux: u.map((part) => normalDerivative(part)),
  }),
  prepareDomain: aroundScatterer,
  prepareMesh: (mesh, { choice }, note) =>
    withOuterPart(choice("edges") === "curved" ? withArcsIfFine(mesh, note) : mesh),
  solve,
} satisfies Method;
