import { type Feature, later } from "../../kit/registry";

export default {
  tabs: [
    {
      id: "quality",
      label: "Mesh quality",
      group: "Studies",
      rank: 60,
      words: "star-shaped angles histogram",
      Content: later(async () => (await import("./QualityTab")).QualityTab),
    },
  ],
} satisfies Feature;
