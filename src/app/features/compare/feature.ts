import type { Feature } from "../../kit/registry";
import { toggleComparison } from "./actions";

export default {
  commands: [{ label: "Compare", words: "side by side pin", keys: ["K"], run: toggleComparison }],
} satisfies Feature;
