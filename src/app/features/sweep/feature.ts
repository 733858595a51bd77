import { type Feature, later } from "../../kit/registry";

export default {
  tabs: [
    {
      id: "sweep",
      label: "Sweep",
      group: "Studies",
      rank: 30,
      words: "vary a parameter",
      Content: later(async () => (await import("./SweepTab")).SweepTab),
    },
  ],
} satisfies Feature;
