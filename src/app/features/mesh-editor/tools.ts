import {
  Brush,
  CircleDashed,
  CircleMinus,
  CirclePlus,
  Combine,
  Eraser,
  Grid2x2Plus,
  type LucideIcon,
  MousePointer2,
  PaintBucket,
  PenTool,
  Pentagon,
  Slice,
} from "lucide-react";
import type { Edit } from "../../../mesh/plane/edit/apply";
import { useUi } from "../../kit/state/ui-store";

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
  icon: LucideIcon;
  key: string;
  hint: string;
  gesture: "select" | "outline" | "stroke" | "click";
  /** Whether points jump to the mesh's vertices and edges. */
  snaps?: boolean;
  /** A stroke's reach in pixels, and what it picks up. */
  brush?: { radius: number; picks: "cells" | "edges" };
  /** A new domain or hole may change the recipe instead, so it has none. */
  edit?(gathered: Gathered): Edit | undefined;
}

const CLOSE = "Click the first corner or press Enter to close it.";
const onCells =
  (kind: "merge" | "refine" | "delete-cells") =>
  ({ cells }: Gathered) =>
    cells.length > 0 ? { kind, cells } : undefined;

export const tools: Tool[] = [
  {
    id: "select",
    label: "Select and move",
    icon: MousePointer2,
    key: "V",
    gesture: "select",
    hint: "Drag a vertex, or click a cell.",
  },
  {
    id: "domain",
    label: "Draw a domain",
    icon: PenTool,
    key: "D",
    gesture: "outline",
    hint: `Click the corners of an outline, or drag to draw it. ${CLOSE}`,
  },
  {
    id: "hole",
    label: "Draw a hole",
    icon: CircleDashed,
    key: "H",
    gesture: "outline",
    hint: `Outline a hole. ${CLOSE}`,
  },
  {
    id: "cell",
    label: "Draw a cell",
    icon: Pentagon,
    key: "P",
    gesture: "outline",
    snaps: true,
    hint: `Click a cell's corners, beside the mesh or over it. ${CLOSE}`,
    edit: ({ points }) => ({ kind: useUi.getState().startsAfresh ? "first-cell" : "draw-cell", outline: points }),
  },
  {
    id: "cut",
    label: "Cut cells",
    icon: Slice,
    key: "C",
    gesture: "stroke",
    hint: "Drag across cells to cut them along the stroke.",
    edit: ({ points }) => ({ kind: "cut", stroke: points }),
  },
  {
    id: "merge",
    label: "Merge cells",
    icon: Combine,
    key: "M",
    gesture: "stroke",
    brush: { radius: 0, picks: "cells" },
    hint: "Drag across cells to make them one.",
    edit: onCells("merge"),
  },
  {
    id: "refine",
    label: "Refine cells",
    icon: Grid2x2Plus,
    key: "R",
    gesture: "stroke",
    brush: { radius: 12, picks: "cells" },
    hint: "Brush over cells to refine them.",
    edit: onCells("refine"),
  },
  {
    id: "erase",
    label: "Delete cells",
    icon: Eraser,
    key: "E",
    gesture: "stroke",
    brush: { radius: 0, picks: "cells" },
    hint: "Click or drag over cells to make a hole.",
    edit: onCells("delete-cells"),
  },
  {
    id: "add-vertex",
    label: "Add a vertex",
    icon: CirclePlus,
    key: "A",
    gesture: "click",
    snaps: true,
    hint: "Click an edge, or the inside of a cell.",
    edit: ({ points: [x, y] }) => ({ kind: "add-vertex", at: [x, y] }),
  },
  {
    id: "delete-vertex",
    label: "Delete a vertex",
    icon: CircleMinus,
    key: "X",
    gesture: "click",
    snaps: true,
    hint: "Click a vertex: the cells around it become one.",
    edit: ({ vertex }) => (vertex === undefined ? undefined : { kind: "delete-vertex", vertex }),
  },
  {
    id: "boundary",
    label: "Paint the boundary",
    icon: Brush,
    key: "B",
    gesture: "stroke",
    brush: { radius: 14, picks: "edges" },
    hint: "Brush along the boundary:",
    edit: ({ edges }) => (edges.length > 0 ? { kind: "paint-boundary", edges, name: brushName("part") } : undefined),
  },
  {
    id: "region",
    label: "Paint regions",
    icon: PaintBucket,
    key: "G",
    gesture: "stroke",
    brush: { radius: 12, picks: "cells" },
    hint: "Brush over cells:",
    edit: ({ cells }) => (cells.length > 0 ? { kind: "paint-region", cells, name: brushName("region") } : undefined),
  },
];

const brushName = (kind: "part" | "region"): string => useUi.getState().brush[kind]?.trim() || "painted";

export const toolNamed = (id: string): Tool => tools.find((tool) => tool.id === id) ?? tools[0];
