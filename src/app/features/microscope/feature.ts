import { type Feature, later } from "../../kit/registry";

export default {
  tabs: [
    {
      id: "cell",
      label: "Cell",
      group: "Cell",
      rank: 10,
      words: "microscope element basis function local matrices modes degrees of freedom",
      Content: later(async () => (await import("./CellTab")).CellTab),
    },
  ],
} satisfies Feature;
