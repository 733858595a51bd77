import { type Feature, later } from "../../kit/registry";

export default {
  tabs: [
    {
      id: "lesson",
      label: "About",
      group: "About",
      rank: 70,
      words: "method theory idea paper reference",
      Content: later(async () => (await import("./AboutTab")).AboutTab),
    },
  ],
} satisfies Feature;
