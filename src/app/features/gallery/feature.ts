import { lazy } from "react";
import type { Feature } from "../../kit/registry";
import { openDialog } from "../../kit/state/shell-store";

export default {
  dialogs: [{ id: "gallery", Content: lazy(() => import("./Gallery")) }],
  commands: [{ label: "Gallery", words: "examples pictures showpieces", run: () => openDialog("gallery") }],
} satisfies Feature;
