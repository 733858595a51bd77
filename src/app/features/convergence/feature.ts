import { type Feature, later } from "../../kit/registry";

export default {
  tabs: [
    {
      id: "convergence",
      label: "Convergence",
      group: "Studies",
      rank: 20,
      words: "rate order refinement error plot",
      Content: later(async () => (await import("./ConvergenceTab")).ConvergenceTab),
    },
  ],
} satisfies Feature;
