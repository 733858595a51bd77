import { lazy } from "react";
import type { Feature } from "../../kit/registry";
import { reportingErrors } from "../../kit/state/notices";
import { openDialog } from "../../kit/state/shell-store";

export default {
  dialogs: [{ id: "lessons", Content: lazy(() => import("./LessonsDialog")) }],
  finders: [async () => (await import("./findings")).findings()],
  lessonPlayers: [() => import("./player")],
  commands: [
    { label: "Learn", words: "lessons course slides tutorial", run: () => openDialog("lessons") },
    {
      label: "Keep the scene as a slide",
      keys: ["N"],
      run: () => reportingErrors(async () => (await import("./slides")).addCurrentSlide()),
    },
  ],
} satisfies Feature;
