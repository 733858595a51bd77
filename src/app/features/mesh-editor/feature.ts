import { MousePointer2, Scissors, Shapes } from "lucide-react";
import { commitEdit } from "../../kit/editing/commit";
import type { Feature } from "../../kit/registry";
import { SketchLayer } from "./SketchLayer";
import { tools } from "./tools";

export default {
  toolGroups: [
    { id: "select", label: "Select", rank: 0, icon: MousePointer2 },
    { id: "draw", label: "Draw", rank: 10, icon: Shapes },
    { id: "edit", label: "Edit cells", rank: 20, icon: Scissors },
  ],
  tools,
  layers: [{ id: "sketch", rank: 100, Content: SketchLayer }],
  commands: [{ label: "Smooth the mesh", keys: ["S"], isPlaneOnly: true, run: () => commitEdit({ kind: "smooth" }) }],
} satisfies Feature;
