import { type Feature, later } from "../../kit/registry";

export default {
  tabs: [
    {
      id: "shoot-out",
      label: "Shoot-out",
      group: "Studies",
      rank: 40,
      words: "rank best mesh family",
      Content: later(async () => (await import("./ShootOutTab")).ShootOutTab),
    },
  ],
} satisfies Feature;
