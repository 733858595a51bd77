import { lazy } from "react";
import { type Feature, register } from "../kit/registry";
import { shellCommands } from "./commands";

/** A folder of features joins the page by having a `feature.ts`. */
export function registerFeatures(): void {
  const features = import.meta.glob<Feature>("../features/*/feature.ts", { eager: true, import: "default" });
  for (const feature of Object.values(features)) register(feature);
  register({
    commands: shellCommands(),
    dialogs: [
      { id: "help", Content: lazy(() => import("./Help")) },
      { id: "search", Content: lazy(() => import("./Search")) },
    ],
  });
}
