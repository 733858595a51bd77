import { MousePointer2, Scissors, Shapes } from "lucide-react";
import { commitEdit } from "../../kit/editing/commit";
import { type Feature, later } from "../../kit/registry";
import { SketchLayer } from "./SketchLayer";
import { SmoothButton } from "./ToolOptions";
import { tools } from "./tools";

export default {
  sections: [
    {
      id: "mesh",
      label: "Mesh",
      rank: 30,
      sheet: "mesh",
      startsOpen: true,
      Summary: later(async () => (await import("./MeshSection")).MeshSummary),
      Content: later(async () => (await import("./MeshSection")).MeshSection),
    },
  ],
  pages: [
    {
      id: "families",
      label: "Mesh families",
      rank: 0,
      Content: later(async () => (await import("./FamiliesPage")).FamiliesPage),
    },
  ],
  toolGroups: [
    { id: "select", label: "Select", rank: 0, icon: MousePointer2 },
    { id: "draw", label: "Draw", rank: 10, icon: Shapes },
    { id: "edit", label: "Edit cells", rank: 20, icon: Scissors, Extras: SmoothButton },
  ],
  tools,
  layers: [{ id: "sketch", rank: 100, Content: SketchLayer }],
  commands: [{ label: "Smooth the mesh", keys: ["S"], isPlaneOnly: true, run: () => commitEdit({ kind: "smooth" }) }],
  finders: [async () => (await import("./findings")).findings()],
} satisfies Feature;
