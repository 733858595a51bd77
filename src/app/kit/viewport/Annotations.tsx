// What is drawn over the field: glyphs, marked sets, boundary parts and highlights.
import { type ReactNode, useMemo } from "react";
import type { Place } from "../../../base/errors";
import { boundaryLoops } from "../../../mesh/plane/boundary";
import type { Point } from "../../../mesh/plane/geometry";
import { cellCount, vertexCount } from "../../../mesh/plane/mesh";
import { categoryColour } from "./colours";
import { arrows, streamlines, vectorField } from "./glyphs";
import { pairsOf, pathThrough, type Stage } from "./stage";

/** Beyond this many outlines a highlight is cut short, to keep the page quick. */
const MAX_OUTLINES = 4000;

export function Glyphs({ stage }: { stage: Stage }): ReactNode {
  const { picture, choice, locator, positions, heights } = stage.display;
  const components = choice.flow && !heights && choice.glyphs !== "none" ? picture.samples[choice.flow.id] : undefined;
  // The spacing follows the zoom in steps, so that the lines need not be traced again at every turn of the wheel.
  const pixels = stage.projection.pixelsPerUnit * picture.surface.size;
  const spacing = Math.max(1 / 64, 2 ** (Math.round(2 * Math.log2(26 / pixels)) / 2));
  const trace = choice.glyphs === "arrows" ? arrows : streamlines;
  const lines = useMemo(
    () => components && trace(vectorField(locator, components), positions, spacing),
    [components, trace, locator, positions, spacing],
  );
  const path = useMemo(
    () => lines?.map((line) => pathThrough(line.map(([x, y]) => stage.localToScreen(x, y)))).join(""),
    [lines, stage],
  );
  if (!path) return null;
  return (
    <g className={`glyphs ${stage.display.scale.palette}`} data-glyphs={choice.glyphs}>
      <path d={path} />
      <path d={path} />
    </g>
  );
}

export const cellsPath = (stage: Stage, cells: readonly number[]): string =>
  cells
    .slice(0, MAX_OUTLINES)
    .map((cell) => (cell < cellCount(stage.mesh) ? `${pathThrough(stage.sidesOnScreen(cell))}Z` : ""))
    .join("");

export const edgesPath = (stage: Stage, edges: readonly number[]): string =>
  edges
    .slice(0, MAX_OUTLINES)
    .map((edge) => pathThrough(stage.edgeOnScreen(edge)))
    .join("");

/** In a field that fills the view, an empty hole would pass for the colour of zero. */
export function Obstacles({ stage }: { stage: Stage }): ReactNode {
  const { mesh, display } = stage;
  const isSurrounded = !!display.picture.surface.window && !display.heights;
  const holes = useMemo(
    () => (isSurrounded ? boundaryLoops(mesh).filter(({ isHole }) => isHole) : []),
    [mesh, isSurrounded],
  );
  if (holes.length === 0) return null;
  const outlines = holes.map(({ edges }) => `${pathThrough(edges.flatMap((edge) => stage.edgeOnScreen(edge)))}Z`);
  return <path className="obstacle" d={outlines.join("")} />;
}

function Line({ path, colour, width }: { path: string; colour: string; width: number }): ReactNode {
  return (
    <g className="cased">
      <path d={path} strokeWidth={width + 2.5} />
      <path d={path} strokeWidth={width} style={{ stroke: colour }} />
    </g>
  );
}

export function Marks({ stage }: { stage: Stage }): ReactNode {
  const { mesh, surface, marks } = stage.display.picture;
  const samples = useMemo(() => {
    const ofVertices = new Int32Array(marks.some((mark) => mark.vertices) ? vertexCount(mesh) : 0);
    for (let cell = 0; ofVertices.length > 0 && cell < cellCount(mesh); cell++) {
      for (let i = mesh.cellOffsets[cell]; i < mesh.cellOffsets[cell + 1]; i++)
        ofVertices[mesh.cellVertices[i]] =
          surface.sampleOffsets[cell] + (i - mesh.cellOffsets[cell]) * surface.divisions;
    }
    return ofVertices;
  }, [mesh, surface, marks]);
  const dot = Math.min(7, Math.max(2.5, stage.cellPixels / 3.5));
  return marks.map(({ label, vertices = [], edges = [] }, i) => (
    <g key={label}>
      <Line path={edgesPath(stage, edges)} colour={categoryColour(i + 1)} width={4} />
      <Line
        path={vertices
          .slice(0, MAX_OUTLINES)
          .map((vertex) => `${pathThrough([stage.sampleOnScreen(samples[vertex])])}h0`)
          .join("")}
        colour={categoryColour(i + 1)}
        width={dot}
      />
    </g>
  ));
}

/** The boundary in groups, each in its colour and with its name. */
export function BoundaryGroups({
  stage,
  groups,
}: {
  stage: Stage;
  groups: { name: string; colour: string; edges: number[] }[];
}): ReactNode {
  return (
    <>
      {groups.map(({ name, colour, edges }) => (
        <Line key={name} path={edgesPath(stage, edges)} colour={colour} width={5} />
      ))}
      {groups.map(({ name, edges }) => {
        const [x, y] = middleOf(edges.map((edge) => stage.edgeOnScreen(edge)[0]));
        return (
          <text key={name} className="tag" x={x} y={y} dy={4}>
            {name}
          </text>
        );
      })}
    </>
  );
}

/** The one of the points that is nearest to their mean. */
function middleOf(points: Point[]): Point {
  const mean = [0, 1].map((axis) => points.reduce((sum, point) => sum + point[axis], 0) / points.length);
  const distance = ([x, y]: Point): number => Math.hypot(x - mean[0], y - mean[1]);
  return points.reduce((best, point) => (distance(point) < distance(best) ? point : best));
}

export function Fault({ stage, place }: { stage: Stage; place?: Place }): ReactNode {
  return place?.outlines.slice(0, MAX_OUTLINES).map((outline, i) => {
    const pixels = pairsOf(outline).map((point) => stage.projection.toScreen(...point));
    return pixels.length === 1 ? (
      <circle key={i} className="fault" cx={pixels[0][0]} cy={pixels[0][1]} r={10} />
    ) : (
      <path key={i} className="fault" d={`${pathThrough(pixels)}Z`} />
    );
  });
}
