import { lazy, type ReactNode, Suspense, useLayoutEffect } from "react";
import { Boundary } from "../kit/controls/Boundary";
import { useResult } from "../kit/state/result-store";
import { useSceneStore } from "../kit/state/scene-store";
import { useUi } from "../kit/state/ui-store";
import { measurePanBy, useCamera } from "../kit/viewport/camera";
import { Field, useStage } from "../kit/viewport/Field";
import { Overlay } from "../kit/viewport/Overlay";
import { Readout } from "../kit/viewport/Readout";
import { Timeline } from "../kit/viewport/Timeline";
import { ToolPart } from "../kit/viewport/ToolPart";
import { useDisplay } from "../kit/viewport/use-display";
import { useFraming } from "../kit/viewport/use-framing";
import { usePointer } from "../kit/viewport/use-pointer";
import { FieldBar, ViewControls } from "../kit/viewport/ViewControls";
import { Messages } from "./Messages";
import { Panes } from "./Panes";
import { Toolbar } from "./Toolbar";

const VolumeViewport = lazy(() => import("./VolumeViewport"));

/** The result on show decides the dimension, so the last picture stays until the next is ready. */
export function Viewport(): ReactNode {
  const picture = useResult((state) => (state.streamed ? undefined : state.shown?.volume));
  const method = useResult((state) => state.shown?.method);
  if (!picture || !method) return <PlaneViewport />;
  const waiting = <section className="viewport" aria-label="Viewport" aria-busy />;
  return (
    <Boundary
      fallback={<p className="viewport empty">The 3D view could not be loaded: check the connection, and reload.</p>}
    >
      <Suspense fallback={waiting}>
        <VolumeViewport picture={picture} method={method} />
      </Suspense>
    </Boundary>
  );
}

function PlaneViewport(): ReactNode {
  const display = useDisplay();
  const camera = useCamera();
  const view = useSceneStore((state) => state.scene.view);
  const tool = useUi((state) => state.tool);
  const isPlane = useSceneStore((state) => state.method.dimension !== 3);
  const [area, stage] = useStage(display, camera);
  useFraming(stage);
  useLayoutEffect(() => stage && measurePanBy(stage.projection), [stage]);
  const handlers = usePointer(stage);
  return (
    <section className="viewport" aria-label="Viewport">
      <Toolbar hasTools={isPlane}>{display && <ViewControls display={display} />}</Toolbar>
      <Panes>
        <div
          ref={area}
          className="surface"
          data-tool={tool}
          role="application"
          data-region
          tabIndex={0}
          aria-label="The field on the mesh. Arrow keys move a cursor, Space presses and releases, and Enter closes an outline."
          {...handlers}
        >
          <Field stage={stage} view={view} needsEdges={tool !== "select"} />
          {stage && <Overlay stage={stage} />}
          {stage && tool === "select" && <Readout stage={stage} />}
        </div>
        {stage && <ToolPart part="Card" stage={stage} />}
        {display && <FieldBar display={display} />}
        <Messages />
      </Panes>
      <Timeline />
    </section>
  );
}
