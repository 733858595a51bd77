import { type Feature, later } from "../../kit/registry";

export default {
  tabs: [
    {
      id: "results",
      label: "Results",
      group: "Results",
      rank: 0,
      words: "errors figures checks residual iteration history",
      Content: later(async () => (await import("./ResultsTab")).ResultsTab),
    },
  ],
} satisfies Feature;
