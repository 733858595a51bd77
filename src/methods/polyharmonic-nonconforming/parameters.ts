import type { Parameter } from "../../problem/method";
import { plateParameters } from "../common/plate-declarations";
import { stabilisationWeight } from "../common/polyharmonic";

export const parametersIn = (dimension: number): Parameter[] => [
  {
    type: "number",
    id: "m",
    label: "Power $m$",
    meaning:
      dimension === 2
        ? "1 is a membrane (orders 1 to 4) and 2 a plate (2 to 5). It cannot exceed the dimension."
        : "From 1 to 3, each with the orders m and m + 1.",
    default: 2,
    min: 1,
    max: dimension,
    step: 1,
  },
  {
    type: "choice",
    id: "stabilisation",
    label: "Stabilisation",
    meaning: "Weigh each DOF by the consistency matrix's diagonal, or by a power of the cell's size as in the paper.",
    default: "diagonal",
    choices: ["diagonal", "paper"],
    titles: { diagonal: "Diagonal", paper: "As in the paper" },
  },
  stabilisationWeight,
  ...(dimension === 2 ? plateParameters(0) : []),
  {
    type: "choice",
    id: "load",
    label: "Load rule",
    meaning: "Test f against the full projection, or against the paper's lower one, which can cost an order in L².",
    default: "full",
    choices: ["full", "paper"],
    titles: { full: "Full projection", paper: "As in the paper" },
    advanced: true,
  },
  {
    type: "choice",
    id: "anchor",
    label: "Projector's side conditions",
    meaning: "Weigh the edges' means by their lengths, or all alike as in the paper, which very short edges upset.",
    default: "boundary",
    choices: ["boundary", "paper"],
    titles: { boundary: "By length", paper: "As in the paper" },
    advanced: true,
  },
  {
    type: "choice",
    id: "dimension",
    label: "Dimension",
    meaning: "It follows the mesh.",
    default: String(dimension),
    choices: [String(dimension)],
    advanced: true,
  },
];
