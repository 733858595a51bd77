import { lazy, type ReactNode, Suspense, useLayoutEffect, useMemo, useRef } from "react";
import { boxSize } from "../../mesh/geometry";
import { Prose } from "../controls/Tex";
import { formatNumber } from "../format";
import { wasEditedInPlace } from "../mesh-editor/commit";
import { useSketch } from "../mesh-editor/editor";
import { OpeningHint, Toolbar, ToolHint } from "../mesh-editor/Toolbar";
import { Boundary } from "../shell/Boundary";
import { useIsDark, useSize } from "../shell/hooks";
import { Messages } from "../shell/Messages";
import { filmOf, useResult } from "../state/result-store";
import { useSceneStore } from "../state/scene-store";
import { useUi } from "../state/ui-store";
import { ColourBar } from "./ColourBar";
import { frameOf, Projection, resetCamera, useCamera } from "./camera";
import { NO_VALUE } from "./display";
import { interpolate } from "./locator";
import { Overlay } from "./Overlay";
import { Stage } from "./stage";
import { Timeline } from "./Timeline";
import { type Display, useDisplay } from "./use-display";
import { usePointer } from "./use-pointer";
import { DeformationControl, showsContours, ViewControls } from "./ViewControls";
import { hasWebGl, NO_WEBGL } from "./webgl";

const FieldCanvas = lazy(() => import("./FieldCanvas"));
const VolumeViewport = lazy(() => import("../volume/VolumeViewport"));

/** Frames a new domain, but holds still while the user edits the one in view. */
function useFraming(display: Display | undefined): void {
  const picture = display?.picture;
  const hasFramed = useRef(false);
  useLayoutEffect(() => {
    const spec = filmOf(useResult.getState())?.scene.mesh;
    if (!picture || !spec) return;
    const box = frameOf(picture);
    const change = Math.max(...useCamera.getState().frame.map((side, i) => Math.abs(side - box[i]))) / boxSize(box);
    if (!hasFramed.current || change > (wasEditedInPlace(spec) ? 4 : 0.03)) resetCamera(box);
    hasFramed.current = true;
  }, [picture]);
}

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
  const isDark = useIsDark();
  const canDraw = useMemo(() => hasWebGl(), []);
  const [area, { width, height }] = useSize<HTMLDivElement>();
  const stage = useMemo(
    () =>
      display &&
      new Stage(
        display,
        new Projection(camera, width, height, {
          isLifted: !!display.heights,
          isDeformed: !!display.choice.displacement,
        }),
      ),
    [display, camera, width, height],
  );
  useFraming(display);
  const handlers = usePointer(stage);
  return (
    <section className="viewport" aria-label="Viewport">
      <div className="toolbar">
        {isPlane && <Toolbar />}
        {display && <ViewControls display={display} />}
      </div>
      <div className="stage">
        <div
          ref={area}
          className="surface"
          data-tool={tool}
          role="application"
          tabIndex={0}
          aria-label="The field on the mesh. Arrow keys move a cursor, Space presses and releases, and Enter closes an outline."
          {...handlers}
        >
          {!canDraw && NO_WEBGL}
          {stage && canDraw && (
            <Boundary fallback={NO_WEBGL}>
              <Suspense>
                <FieldCanvas
                  stage={stage}
                  isDark={isDark}
                  showsEdges={(view?.edges ?? true) || tool !== "select"}
                  showsContours={showsContours(view, stage.display)}
                />
              </Suspense>
            </Boundary>
          )}
          {stage && <Overlay stage={stage} />}
          {stage && tool === "select" && <Readout stage={stage} />}
        </div>
        {display?.label && <ColourBar scale={display.scale} />}
        {display && tool === "select" && <DeformationControl display={display} />}
        {display && !display.heights && <OpeningHint />}
        <Messages />
      </div>
      <ToolHint />
      <Timeline />
    </section>
  );
}

/** The value under the pointer. */
function Readout({ stage }: { stage: Stage }): ReactNode {
  const cursor = useSketch((state) => (state.isPressed ? undefined : state.cursor));
  const spot = cursor && stage.spotAt(cursor);
  const { label, values, picture, complex } = stage.display;
  if (!cursor || !spot || !label) return null;
  const { origin, size, positions } = picture.surface;
  const at = [0, 1].map(
    (axis) =>
      origin[axis] +
      size * spot.samples.reduce((sum, sample, i) => sum + spot.weights[i] * positions[2 * sample + axis], 0),
  );
  const value = interpolate(spot, values);
  const imaginary = complex?.shading === "wave" ? interpolate(spot, complex.parts[1]) : undefined;
  const flips = cursor[0] > stage.projection.width - 220;
  return (
    <output
      className="readout"
      style={{
        left: cursor[0],
        top: cursor[1],
        translate: `${flips ? "calc(-100% - 14px)" : "14px"} ${cursor[1] > stage.projection.height - 70 ? "-110%" : "14px"}`,
      }}
    >
      <b>
        {formatNumber(value < NO_VALUE / 1e6 ? value : Number.NaN, 4)}
        {imaginary !== undefined && ` ${imaginary < 0 ? "−" : "+"} ${formatNumber(Math.abs(imaginary), 4)} i`}
      </b>
      <small>
        <Prose text={label} /> at ({at.map((coordinate) => formatNumber(coordinate)).join(", ")})
      </small>
    </output>
  );
}
