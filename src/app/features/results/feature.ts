import { Crosshair, MoveDiagonal, PanelBottom, Ruler } from "lucide-react";
import { createElement, lazy, type ReactNode, Suspense } from "react";
import type { Tool } from "../../kit/editing/tool";
import { type Feature, later } from "../../kit/registry";
import { useResult } from "../../kit/state/result-store";
import { useUi } from "../../kit/state/ui-store";
import type { Stage } from "../../kit/viewport/stage";

const Pins = lazy(async () => ({ default: (await import("./Pins")).Pins }));

function PinsIfAny({ stage }: { stage: Stage }): ReactNode {
  const hasAny = useResult((state) => !!state.shown?.readOuts?.length);
  const isMeasuring = useUi((state) => tools.some(({ id }) => id === state.tool));
  return (hasAny || isMeasuring) && createElement(Suspense, null, createElement(Pins, { stage }));
}

const clicking = (act: "pinProbe" | "placeLineEnd" | "measureSide"): Pick<Tool, "group" | "gesture" | "act"> => ({
  group: "measure",
  gesture: "click",
  act: async (stage, pixel) => (await import("./pointing"))[act](stage, pixel),
});

const tools: Tool[] = [
  {
    ...clicking("pinProbe"),
    id: "probe",
    label: "Pin a probe",
    caption: "Point",
    rank: 200,
    icon: Crosshair,
    key: "I",
    hint: "Click a point to pin the value of the field on show.",
  },
  {
    ...clicking("placeLineEnd"),
    id: "line",
    label: "Plot along a line",
    caption: "Line",
    rank: 201,
    icon: MoveDiagonal,
    key: "J",
    hint: "Click the two ends of a line to plot the field along it.",
  },
  {
    ...clicking("measureSide"),
    id: "measure-side",
    label: "Measure on a side",
    caption: "Side",
    rank: 202,
    icon: PanelBottom,
    key: "U",
    hint: "Click a side.",
    Options: later(async () => (await import("./SideOptions")).SideOptions),
  },
];

export default {
  tabs: [
    {
      id: "results",
      label: "Results",
      group: "Results",
      rank: 0,
      words: "errors figures checks residual iteration history read-outs reaction flux integral",
      Content: later(async () => (await import("./ResultsTab")).ResultsTab),
    },
  ],
  toolGroups: [{ id: "measure", label: "Measure", rank: 30, icon: Ruler }],
  tools,
  layers: [{ id: "pins", rank: 90, Content: PinsIfAny }],
} satisfies Feature;
