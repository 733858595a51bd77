import { type Feature, later } from "../../kit/registry";
import { BoundarySummary, MethodSection, MethodSummary, ProblemSection, ProblemSummary } from "./sections";

export default {
  sections: [
    {
      id: "problem",
      label: "Problem",
      rank: 0,
      sheet: "problem",
      startsOpen: true,
      Summary: ProblemSummary,
      Content: ProblemSection,
    },
    {
      id: "boundary",
      label: "Boundary",
      rank: 20,
      sheet: "problem",
      serves: ({ source, conditions }) => source === undefined || conditions[0].id !== "text",
      Summary: BoundarySummary,
      Content: later(async () => (await import("../../kit/conditions/Conditions")).Conditions),
    },
    {
      id: "method",
      label: "Method",
      rank: 40,
      sheet: "mesh",
      startsOpen: true,
      serves: ({ source, orders }) => source === undefined || orders.length > 1,
      Summary: MethodSummary,
      Content: MethodSection,
    },
  ],
  finders: [
    async () => (await import("./findings")).methodFindings(),
    async () => (await import("./findings")).exampleFindings(),
  ],
} satisfies Feature;
