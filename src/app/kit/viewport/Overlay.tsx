import { type PointerEvent, type ReactNode, useMemo } from "react";
import { findById } from "../../../base/errors";
import { readNumber } from "../../../expression/number";
import { cellCount } from "../../../mesh/plane/mesh";
import { exampleOf, parameterValue } from "../../../scene/setup";
import { formatNumber, plainText } from "../format";
import { registry } from "../registry";
import { setParameters } from "../state/actions";
import { useNotice } from "../state/notices";
import { filmOf, useResult } from "../state/result-store";
import { endGesture, useMethod, useScene, useSceneStore } from "../state/scene-store";
import { useUi } from "../state/ui-store";
import { brokenCells, useQuality } from "../workers/use-quality";
import { BoundaryGroups, cellsPath, Fault, Glyphs, Marks, Obstacles } from "./Annotations";
import { categoryColour, partColour } from "./colours";
import { Axes, Sides } from "./Surroundings";
import type { Stage } from "./stage";
import { ToolPart } from "./ToolPart";

const partsOf = ({ mesh }: Stage): { name: string; colour: string; edges: number[] }[] =>
  mesh.partNames
    .map((name, part) => ({
      name,
      colour: partColour(name),
      edges: [...mesh.boundaryEdges].filter((edge) => mesh.edgeParts[edge] === part),
    }))
    .filter(({ edges }) => edges.length > 0);

export function Overlay({ stage }: { stage: Stage }): ReactNode {
  const { tool, tab, selectedCell, qualityMeasure } = useUi();
  const failure = useResult((state) => state.shown?.failure);
  const notice = useNotice((state) => state.notice);
  const { picture } = stage.display;
  const { mesh } = picture;
  const film = useResult(filmOf);
  const isMidway = useResult((state) => state.frameIndex !== undefined || !!state.streamed);
  const view = useSceneStore((state) => state.scene.view);
  const { magnification } = stage.display;
  const isMagnified = magnification !== undefined && Math.abs(magnification - 1) > 0.01;
  const quality = useQuality(tab === "quality" ? mesh : undefined);
  const regions = tool === "region" || tool === "material" ? mesh.regionNames : [];
  const legend = [
    ...picture.marks.flatMap(({ label, vertices, edges }, i) =>
      vertices?.length || edges?.length
        ? [{ name: plainText(label), colour: categoryColour(i + 1), shape: edges ? "line" : "dot" }]
        : [],
    ),
    ...regions.map((name, i) => ({ name, colour: categoryColour(i), shape: "" })),
  ];
  const allCells = useMemo(
    () => (regions.length > 0 ? Array.from({ length: cellCount(mesh) }, (_, cell) => cell) : []),
    [mesh, regions.length],
  );
  return (
    <>
      <svg className="overlay" aria-hidden>
        <Obstacles stage={stage} />
        <Glyphs stage={stage} />
        {regions.map((name, i) => (
          <path
            key={name}
            className="region"
            style={{ fill: categoryColour(i) }}
            d={cellsPath(
              stage,
              allCells.filter((cell) => mesh.cellRegions[cell] === i),
            )}
          />
        ))}
        {film && view?.symbols !== false && (
          <Sides stage={stage} scene={film.scene} method={film.method} isMidway={isMidway && film.method.isUnsteady} />
        )}
        {view?.axes && <Axes stage={stage} />}
        {tool === "boundary" && <BoundaryGroups stage={stage} groups={partsOf(stage)} />}
        <Marks stage={stage} />
        {quality && <path className="fault outline" d={cellsPath(stage, brokenCells(quality, qualityMeasure))} />}
        {tab === "cell" && selectedCell !== undefined && (
          <path className="selected" d={cellsPath(stage, [selectedCell])} />
        )}
        <Fault stage={stage} place={notice?.place ?? failure?.place} />
        <ToolPart part="Layer" stage={stage} />
        {registry.layers.map(({ id, Content }) => (
          <Content key={id} stage={stage} />
        ))}
        {tool === "select" && <Handle stage={stage} />}
      </svg>
      {(legend.length > 0 || isMagnified) && (
        <ul className="legend" aria-label="Legend">
          {legend.map(({ name, colour, shape }) => (
            <li key={`${name} ${colour}`}>
              <i className={`swatch ${shape}`} style={{ background: colour }} />
              {name}
            </li>
          ))}
          {isMagnified && <li className="muted">{`Deformation ×${formatNumber(magnification, 2)}`}</li>}
        </ul>
      )}
    </>
  );
}

/** The example's draggable point. Its two sliders do the same from the keyboard. */
function Handle({ stage }: { stage: Stage }): ReactNode {
  const scene = useScene();
  const method = useMethod();
  const { handle } = exampleOf(scene, method);
  if (!handle) return null;
  const sliders = [handle.x, handle.y].map((id) =>
    findById(
      method.parameters.filter((parameter) => parameter.type === "number"),
      id,
      "parameter",
    ),
  );
  const [x, y] = sliders.map((slider) => readNumber(parameterValue(scene, method, slider), slider.id));
  // Over a lifted surface it floats at the top, so that it does not run from the pointer as the surface moves.
  const [cx, cy] = stage.projection.toScreen(x, y, 0.62);
  const [footX, footY] = stage.pointOnScreen([x, y]);
  const move = (event: PointerEvent<SVGCircleElement>): void => {
    if (!event.currentTarget.hasPointerCapture(event.pointerId)) return;
    const frame = event.currentTarget.ownerSVGElement?.getBoundingClientRect() as DOMRect;
    const at = stage.projection.toPlane([event.clientX - frame.left, event.clientY - frame.top], 0.62);
    setParameters(
      Object.fromEntries(
        sliders.map(({ id, min, max }, axis) => [id, Math.min(max, Math.max(min, Number(at[axis].toPrecision(3))))]),
      ),
      "handle",
    );
  };
  const press = (event: PointerEvent<SVGCircleElement>): void => {
    event.stopPropagation();
    event.currentTarget.setPointerCapture(event.pointerId);
  };
  return (
    <g className="handle">
      <path d={`M${cx} ${cy}L${footX} ${footY}`} />
      <circle cx={cx} cy={cy} r={9} onPointerDown={press} onPointerMove={move} onPointerUp={endGesture} />
      <text className="tag" x={cx} y={cy - 16}>
        {plainText(handle.label)}
      </text>
    </g>
  );
}
