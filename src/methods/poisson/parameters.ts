import type { Parameter } from "../../problem/method";
import { H1_STABILISATIONS } from "../../vem/spaces/stabilisations";
import { STABILISATION_WEIGHT } from "../common/declarations";

const edges: Parameter = {
  type: "choice",
  id: "edges",
  label: "Round boundaries",
  meaning:
    "Follow the arcs, or cut across them. Chords cap the rate unless an exact solution gives the data on them, so auto follows the arcs for own data and round regions from order 2.",
  default: "auto",
  choices: ["auto", "curved", "straight"],
  titles: { auto: "Automatic", curved: "Arcs", straight: "Chords" },
  advanced: true,
};

export const parametersIn = (dimension: number): Parameter[] => [
  {
    type: "formula",
    id: "diffusion",
    label: "Diffusion $A$",
    meaning: `One formula, or the ${dimension === 2 ? "four" : "nine"} entries of a symmetric matrix by rows.`,
    default: "1",
    components: [1, dimension ** 2],
    advanced: true,
  },
  {
    type: "formula",
    id: "reaction",
    label: "Reaction $c$",
    meaning: "The coefficient of u.",
    default: "0",
    components: [1],
    advanced: true,
  },
  {
    type: "formula",
    id: "beta",
    forCondition: "robin",
    label: "Robin $\\beta$",
    meaning: "The coefficient of u in Robin conditions.",
    default: "1",
    components: [1],
    advanced: true,
  },
  {
    type: "choice",
    id: "stabilisation",
    label: "Stabilisation",
    meaning: "How the part that the projector misses is measured.",
    default: "dofi",
    choices: H1_STABILISATIONS.filter((kind) => dimension === 2 || kind !== "tangential"),
    titles: { dofi: "DOF by DOF", diagonal: "Diagonal", trace: "Mean diagonal", tangential: "Slopes along edges" },
  },
  {
    ...STABILISATION_WEIGHT,
    label: "Weight $s$",
    meaning: `The factor on the stabilisation.${dimension === 2 ? "" : " In space that carries the cell's diameter, about ten times the diagonal's entries."}`,
    default: dimension === 2 ? 1 : 0.1,
    min: 0,
  },
  {
    type: "choice",
    id: "form",
    label: "Consistency",
    meaning: "The projected gradient, or the gradient of the energy projection.",
    default: "gradient",
    choices: ["gradient", "elliptic"],
    titles: { gradient: "Projected gradient", elliptic: "Energy projection" },
    advanced: true,
  },
  {
    type: "choice",
    id: "load",
    label: "Load rule",
    meaning: "Test f against the full L² projection, or as the thesis or the mVEM code does.",
    default: "enhanced",
    choices: ["enhanced", "thesis", "mvem"],
    titles: { enhanced: "Full projection", thesis: "As in the thesis", mvem: "As in mVEM" },
    advanced: true,
  },
  ...(dimension === 2 ? [edges] : []),
];
