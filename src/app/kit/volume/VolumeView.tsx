import { type ReactNode, useMemo } from "react";
import type { Point } from "../../../mesh/plane/geometry";
import { cellCount, verticesOf } from "../../../mesh/plane/mesh";
import { meanOf, minus, plus, scaled, type Vector, vectorAt } from "../../../mesh/volume/space";
import { outwardFaces } from "../../../mesh/volume/volume-mesh";
import type { View } from "../../../scene/schema";
import { Boundary } from "../controls/Boundary";
import { Prose } from "../controls/Tex";
import { formatNumber } from "../format";
import { useSize } from "../hooks";
import { useIsDark } from "../state/theme";
import type { ColourScale } from "../viewport/display";
import { pathThrough } from "../viewport/stage";
import { hasWebGl, NO_WEBGL } from "../viewport/webgl";
import { Orbit, type OrbitCamera } from "./orbit";
import { pick } from "./pick";
import { hasContours } from "./settings";
import type { Shape } from "./use-carved";
import { useOrbit } from "./use-orbit";
import { VolumeCanvas } from "./VolumeCanvas";
import "./volume.css";

export interface VolumeViewProps {
  /** From `useCarved`, which also gives the field's own range. */
  shape: Shape;
  view: View;
  scale: ColourScale;
  /** What the colours show, if anything. */
  label?: string;
  camera: OrbitCamera;
  onCamera(camera: OrbitCamera): void;
  selectedCell?: number;
  onSelect(cell: number): void;
}

/** One view of a picture in space. It reads no store, so that several can stand side by side. */
export function VolumeView({
  shape,
  view,
  scale,
  label,
  camera,
  onCamera,
  selectedCell,
  onSelect,
}: VolumeViewProps): ReactNode {
  const { carved } = shape;
  const [area, { width, height }] = useSize<HTMLDivElement>();
  const orbit = useMemo(() => new Orbit(camera, width, height, carved.extent), [camera, width, height, carved]);
  const isDark = useIsDark();
  const { cursor, isByKeys, handlers } = useOrbit(orbit, onCamera, (pixel) => {
    const cell = pick(carved, orbit, pixel)?.cell ?? -1;
    if (cell >= 0) onSelect(cell);
  });
  const showsEdges = (view.edges ?? true) || !label;
  const showsContours = hasContours(view);
  // The same element spares the canvas a frame for each move of the cursor.
  const canvas = useMemo(
    () => <VolumeCanvas {...{ carved, orbit, scale, showsEdges, showsContours, isDark }} />,
    [carved, orbit, scale, showsEdges, showsContours, isDark],
  );
  return (
    <div
      ref={area}
      className="surface volume"
      role="application"
      data-region
      tabIndex={0}
      aria-label="The field on the 3D mesh. Arrow keys turn it, Shift with an arrow moves a cursor, and Space picks the cell there."
      {...handlers}
    >
      {hasWebGl() ? <Boundary fallback={NO_WEBGL}>{canvas}</Boundary> : NO_WEBGL}
      <svg className="overlay" aria-hidden>
        {selectedCell !== undefined && selectedCell < cellCount(shape.picture.mesh) && (
          <path className="selected" d={cellPath(shape, orbit, selectedCell)} />
        )}
        {(view.axes ?? true) && <Triad orbit={orbit} />}
        {cursor && isByKeys && <path className="key-cursor" d={`M${cursor[0] - 8} ${cursor[1]}h16m-8 -8v16`} />}
      </svg>
      {cursor && <Readout shape={shape} orbit={orbit} cursor={cursor} label={label} />}
    </div>
  );
}

/** All of a cell's edges, seen through whatever hides it. */
function cellPath({ picture: { mesh }, carving, carved }: Shape, orbit: Orbit, cell: number): string {
  const middle = meanOf(mesh.points, verticesOf(mesh, cell));
  const onScreen = (vertex: number): Point => {
    const point = vectorAt(mesh.points, vertex);
    return orbit.toScreen(
      scaled(minus(plus(point, minus(middle, point), carving.explode ?? 0), carved.origin), 1 / carved.size),
    );
  };
  return outwardFaces(mesh, cell)
    .map((loop) => `${pathThrough(loop.map(onScreen))}Z`)
    .join("");
}

function Triad({ orbit: { axes, width, height } }: { orbit: Orbit }): ReactNode {
  const [right, up] = axes;
  return (
    <g className="triad" transform={`translate(${width - 48} ${height - 88})`}>
      {["x", "y", "z"].map((name, axis) => (
        <g key={name} style={{ color: `var(--category-${[1, 2, 0][axis]})` }}>
          <path d={`M0 0L${24 * right[axis]} ${-24 * up[axis]}`} />
          <text x={33 * right[axis]} y={4 - 33 * up[axis]}>
            {name}
          </text>
        </g>
      ))}
    </g>
  );
}

function Readout({
  shape,
  orbit,
  cursor,
  label,
}: {
  shape: Shape;
  orbit: Orbit;
  cursor: Point;
  label?: string;
}): ReactNode {
  const hit = pick(shape.carved, orbit, cursor);
  if (!hit) return null;
  const { mesh } = shape.picture;
  const { explode } = shape.carving;
  let point: Vector = hit.point;
  if (explode)
    point = plus(point, minus(point, meanOf(mesh.points, verticesOf(mesh, hit.cell))), explode / (1 - explode));
  // Single precision leaves noise where a coordinate is zero.
  const coordinates = point.map((x) => formatNumber(Math.abs(x) < 1e-6 * shape.carved.size ? 0 : x));
  const part = mesh.partNames[mesh.faceParts[hit.face]];
  const translate = `${cursor[0] > orbit.width - 240 ? "calc(-100% - 14px)" : "14px"} ${cursor[1] > orbit.height - 80 ? "-110%" : "14px"}`;
  return (
    <output className="readout" style={{ left: cursor[0], top: cursor[1], translate }}>
      {label && <b>{formatNumber(hit.value, 4)}</b>}
      <small>
        {label && <Prose text={label} />} at ({coordinates.join(", ")})
      </small>
      <small>
        {hit.cell < 0 ? "outside the domain" : `cell ${hit.cell + 1}`}
        {part && `, on ${part}`}
      </small>
    </output>
  );
}
