import { ArrowDownToDot, Brush, Circle, Egg, Layers, Move, PenTool, RectangleHorizontal } from "lucide-react";
import { createElement, type ReactNode, Suspense } from "react";
import { chooseTool, type Tool } from "../../kit/editing/tool";
import { type Feature, later } from "../../kit/registry";
import { useResult } from "../../kit/state/result-store";
import type { Stage } from "../../kit/viewport/stage";
import { DomainSummary } from "./DomainSummary";
import { useDrawing } from "./drawing-store";
import { onGrid } from "./grid";

const gestures = (): Promise<typeof import("./gestures")> => import("./gestures");

const ON_GRID = {
  group: "draw",
  gesture: "drag",
  snap: (stage, pixel) => onGrid(stage, stage.projection.toPlane(pixel)),
  Layer: later(async () => (await import("./ShapesLayer")).ShapesLayer),
  Options: later(async () => (await import("./DrawOptions")).DrawOptions),
} satisfies Partial<Tool>;

const shapeTool = (id: "rectangle" | "disc" | "ellipse" | "polygon"): typeof ON_GRID & Pick<Tool, "id" | "finish"> => ({
  ...ON_GRID,
  id,
  finish: async ({ points }, stage) => (await gestures()).draw(id, points, stage),
});

const PointSymbols = later(async () => (await import("./PointSymbols")).PointSymbols);

function PointsIfAny({ stage }: { stage: Stage }): ReactNode {
  const hasAny = useResult((state) => !!state.shown?.scene.points?.length);
  return hasAny && createElement(Suspense, null, createElement(PointSymbols, { stage }));
}

export default {
  sections: [
    {
      id: "domain",
      label: "Domain",
      rank: 10,
      sheet: "problem",
      Summary: DomainSummary,
      Content: later(async () => (await import("./DomainSection")).DomainSection),
    },
  ],
  tools: [
    {
      ...shapeTool("rectangle"),
      rank: 10,
      caption: "Rectangle",
      label: "Draw a rectangle",
      icon: RectangleHorizontal,
      hint: "Drag from corner to corner.",
    },
    {
      ...shapeTool("disc"),
      rank: 11,
      caption: "Disc",
      label: "Draw a disc",
      icon: Circle,
      key: "O",
      hint: "Drag from the centre.",
    },
    {
      ...shapeTool("ellipse"),
      rank: 12,
      caption: "Ellipse",
      label: "Draw an ellipse",
      icon: Egg,
      hint: "Drag from the centre.",
    },
    {
      ...shapeTool("polygon"),
      rank: 13,
      caption: "Polygon",
      label: "Draw a polygon",
      icon: PenTool,
      key: "D",
      gesture: "outline",
      hint: "Mark the corners, and end at the first.",
    },
    {
      ...ON_GRID,
      id: "shapes",
      rank: 20,
      caption: "Move",
      label: "Move and resize shapes",
      icon: Move,
      // A handle need not lie on the grid, so the press must not jump from it.
      snap: (stage, pixel) => stage.projection.toPlane(pixel),
      hint: "Drag a shape, or a handle of the chosen one.",
      follow: async (points, stage) => (await gestures()).dragShape(points, stage),
      finish: async () => (await gestures()).dropShape(),
    },
    {
      id: "boundary",
      group: "draw",
      rank: 40,
      label: "Set the boundary",
      caption: "Boundary",
      icon: Brush,
      key: "B",
      gesture: "stroke",
      brush: { radius: 14, picks: "edges" },
      hint: "Click a side to set it, or brush along it to paint:",
      Options: later(async () => (await import("./BrushOptions")).BrushOptions),
      Layer: later(async () => (await import("./SideCard")).PointedSide),
      Card: later(async () => (await import("./SideCard")).SideCard),
      finish: async (gathered, stage) => (await gestures()).touchBoundary(gathered, stage),
    },
    {
      id: "point",
      group: "draw",
      rank: 42,
      label: "Set a point load or support",
      caption: "Point",
      icon: ArrowDownToDot,
      gesture: "click",
      hint: "Click a point to load it or to hold it.",
      Card: later(async () => (await import("./PointCard")).PointCard),
      act: async (stage, pixel) => (await import("./PointCard")).pointAt(stage, pixel),
    },
    {
      id: "material",
      group: "draw",
      rank: 45,
      label: "Set a material",
      caption: "Material",
      icon: Layers,
      gesture: "click",
      hint: "Click a region to give it a material. Any shape can be drawn as a region.",
      Card: later(async () => (await import("./MaterialCard")).MaterialCard),
      act: (stage, pixel) => useDrawing.setState({ pointed: stage.projection.toPlane(pixel) }),
    },
  ],
  layers: [{ id: "points", rank: 80, Content: PointsIfAny }],
  commands: [
    {
      label: "Draw a hole",
      keys: ["H"],
      isPlaneOnly: true,
      run() {
        useDrawing.setState({ role: "-" });
        chooseTool("polygon");
      },
    },
  ],
} satisfies Feature;
