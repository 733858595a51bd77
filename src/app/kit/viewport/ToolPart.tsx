import { type ReactNode, Suspense } from "react";
import { Boundary } from "../controls/Boundary";
import { toolNamed } from "../editing/tool";
import { useUi } from "../state/ui-store";
import type { Stage } from "./stage";

/** What the tool in hand puts over the picture. */
export function ToolPart({ part, stage }: { part: "Layer" | "Card"; stage: Stage }): ReactNode {
  const Content = toolNamed(useUi((state) => state.tool))[part];
  return (
    Content && (
      <Boundary fallback={null} unloaded={null}>
        <Suspense>
          <Content stage={stage} />
        </Suspense>
      </Boundary>
    )
  );
}
