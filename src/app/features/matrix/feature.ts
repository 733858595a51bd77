import { type Feature, later } from "../../kit/registry";

export default {
  tabs: [
    {
      id: "matrix",
      label: "Matrix",
      group: "Studies",
      rank: 50,
      words: "sparsity spy condition number fill export",
      Content: later(async () => (await import("./MatrixTab")).MatrixTab),
    },
  ],
} satisfies Feature;
