import { lazy } from "react";
import type { Feature } from "../../kit/registry";
import { currentScene } from "../../kit/state/scene-store";
import { reproducePaper } from "../../kit/state/shell-store";

export default {
  dialogs: [{ id: "paper", Content: lazy(() => import("./PaperDialog")) }],
  commands: [
    {
      label: "Reproduce the paper",
      words: "tables verify published",
      run: () => reproducePaper(currentScene().method),
    },
  ],
} satisfies Feature;
