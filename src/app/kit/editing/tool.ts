import type { LucideIcon } from "lucide-react";
import type { ComponentType } from "react";
import type { Edit } from "../../../mesh/plane/edit/apply";
import type { Point } from "../../../mesh/plane/geometry";
import { registry } from "../registry";
import { useSceneStore } from "../state/scene-store";
import { useUi } from "../state/ui-store";
import type { Stage } from "../viewport/stage";

/** What a gesture has gathered: points of the plane, and the cells, boundary edges and vertex that it touched. */
export interface Gathered {
  points: number[];
  cells: number[];
  edges: number[];
  vertex?: number;
}

export interface Tool {
  id: string;
  label: string;
  /** The id of its button in the toolbar. */
  group: string;
  rank: number;
  /** Its name among the choices of its group. */
  caption: string;
  icon: LucideIcon;
  key?: string;
  hint: string;
  /** Its settings, which stand beside the hint. */
  Options?: ComponentType;
  /** SVG over the picture, and HTML over that, while the tool is in hand. */
  Layer?: ComponentType<{ stage: Stage }>;
  Card?: ComponentType<{ stage: Stage }>;
  /** A drag gathers its first and its latest point. */
  gesture: "select" | "outline" | "stroke" | "click" | "drag";
  /** The point that a pixel stands for, in place of the one under it. */
  snap?(stage: Stage, pixel: Point): Point;
  /** Whether points jump to the mesh's vertices and edges. */
  snaps?: boolean;
  /** A stroke's reach in pixels, and what it picks up. */
  brush?: { radius: number; picks: "cells" | "edges" };
  /** What a click does, for a tool that edits no mesh. */
  act?(stage: Stage, pixel: Point): unknown;
  /** What a finished gesture does to the cells. */
  edit?(gathered: Gathered): Edit | undefined;
  /** What it does otherwise. An outline stays to be mended if this gives false. */
  finish?(gathered: Gathered, stage: Stage): Promise<boolean>;
  /** Called as a drag begins, with one point, and as it goes on. */
  follow?(points: Point[], stage: Stage): unknown;
}

export const toolNamed = (id: string): Tool => registry.tools.find((tool) => tool.id === id) ?? registry.tools[0];

export const brushName = (kind: "part" | "region"): string => useUi.getState().brush[kind]?.trim() || "painted";

export function chooseTool(tool: string): void {
  const { regions } = useSceneStore.getState().method;
  useUi.setState(({ brush }) => ({
    tool,
    hasInteracted: true,
    brush: {
      part: brush.part ?? "painted",
      region: regions && !regions.includes(brush.region ?? "") ? regions.at(-1) : (brush.region ?? "painted"),
    },
  }));
}
