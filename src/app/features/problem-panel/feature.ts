import type { Feature } from "../../kit/registry";
import { boundaryBrush } from "./boundary-brush";

export default {
  tools: [boundaryBrush],
} satisfies Feature;
