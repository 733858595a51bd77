// Turns a picture in space into what one view of it shows. It runs in a worker, again for each move of the clip plane.
import { verticesOf } from "../../mesh/plane/mesh";
import { cellDiameter } from "../../mesh/volume/measure";
import { faceTriangles } from "../../mesh/volume/shell";
import {
  areaVector,
  boundsOf,
  dot,
  longestSide,
  meanOf,
  minus,
  norm,
  plus,
  scaled,
  unit,
  type Vector,
  vectorAt,
} from "../../mesh/volume/space";
import { facesOf, outwardFaces, type VolumeMesh, verticesOfFace } from "../../mesh/volume/volume-mesh";
import { latticeOf } from "../picture";
import type { VolumePicture } from "../volume-picture";
import { type Colouring, colouringOf, type Source } from "./colouring";
import { isosurfaces } from "./isosurfaces";
import { clipPolygon, fillOutlines, heightOver, type Plane, sectionOutlines } from "./section";
import { type Frame, LineBuilder, type Patch, type Sheet, SheetBuilder } from "./sheet";

export interface Carving extends Source {
  /** The plane lies `position` of the way through the mesh along its normal, which points at what is cut away. */
  clip?: { normal: Vector; position: number };
  /** Cells shrink by this share, and are kept or dropped whole. */
  explode?: number;
  /** Isosurfaces lie at these shares of the range, which is the field's own unless one is given. */
  levels?: number[];
  range?: [number, number];
  /** Scales the number of triangles. */
  detail?: number;
}

export interface Carved extends Frame {
  /** The box that the view has to hold, about the origin and over the size. */
  extent: Vector;
  sheet: Sheet;
  edges: Float32Array;
  /** The domain's sharp edges, whatever is cut away. */
  creases: Float32Array;
  /** Isosurfaces come whole, with the boundary behind them, and the plane cuts them as they are drawn. */
  walls?: Sheet;
  plane?: Plane;
  range: [number, number];
}

const TRIANGLES = 50_000;
/** Past this many faces, exploded cells are drawn only where they can be seen from outside. */
const MANY_FACES = 40_000;
const stay = (point: Vector): Vector => point;

function creasesOf(mesh: VolumeMesh, frame: Frame): Float32Array {
  const lines = new LineBuilder(frame);
  const normals = new Map<number, Vector>();
  for (const face of mesh.boundaryFaces) {
    const normal = unit(areaVector(mesh.points, verticesOfFace(mesh, face)));
    for (const edge of mesh.faceEdges.subarray(mesh.faceOffsets[face], mesh.faceOffsets[face + 1])) {
      const [from, to] = [0, 1].map((end) => vectorAt(mesh.points, mesh.edgeVertices[2 * edge + end]));
      if (dot(normals.get(edge) ?? normal, normal) < 0.75) lines.add(from, to, frame.size);
      normals.set(edge, normal);
    }
  }
  return lines.finish();
}

function planeFor({ points }: VolumeMesh, { normal: direction, position }: NonNullable<Carving["clip"]>): Plane {
  const normal = norm(direction) > 0 ? unit(direction) : ([0, 0, 1] as Vector);
  let [low, high] = [Infinity, -Infinity];
  for (let vertex = 0; vertex < points.length / 3; vertex++) {
    const height = dot(normal, vectorAt(points, vertex));
    [low, high] = [Math.min(low, height), Math.max(high, height)];
  }
  // The small shift keeps the plane off a grid's vertices.
  return { normal, offset: low + (high - low) * Math.max(4.31e-5, position - 4.31e-5) };
}

/** Whether a cell has vertices on the kept side, and on the other. */
function sidesOf(mesh: VolumeMesh, cell: number, plane?: Plane): [kept: boolean, lost: boolean] {
  const vertices = verticesOf(mesh, cell);
  const kept = plane
    ? vertices.reduce((count, vertex) => count + Number(heightOver(plane, vectorAt(mesh.points, vertex)) < 0), 0)
    : vertices.length;
  return [kept > 0, kept < vertices.length];
}

/** The patches and lines of one view, gathered before it is known how finely they can be sampled. */
class Draft {
  readonly pieces: { cell: number; patches: Patch[]; place: typeof stay; isOutside?: boolean }[] = [];
  readonly lines: LineBuilder;

  constructor(
    private readonly mesh: VolumeMesh,
    private readonly frame: Frame,
  ) {
    this.lines = new LineBuilder(frame);
  }

  /** The kept part of some of a cell's faces, and its section. */
  addCell(cell: number, isShown: (face: number) => boolean, plane?: Plane, place = stay): void {
    const { mesh } = this;
    const at = (vertex: number): Vector => vectorAt(mesh.points, vertex);
    const loops = outwardFaces(mesh, cell);
    const width = 0.7 * cellDiameter(mesh, cell);
    const patches: Patch[] = [];
    for (const [side, face] of facesOf(mesh, cell).entries()) {
      if (!isShown(face)) continue;
      const loop = loops[side];
      const normal = unit(areaVector(mesh.points, loop));
      const corners = faceTriangles(mesh.points, loop).map(at);
      for (let i = 0; i < corners.length; i += 3)
        patches.push({ corners: clipPolygon(plane, corners.slice(i, i + 3)), normal, face });
      for (const [i, vertex] of loop.entries()) {
        const [from, to] = clipPolygon(plane, [at(vertex), at(loop[(i + 1) % loop.length])]);
        if (to) this.lines.add(place(from), place(to), width);
      }
    }
    if (plane) {
      const outlines = sectionOutlines(mesh.points, loops, plane);
      for (const corners of fillOutlines(outlines, plane)) patches.push({ corners });
      for (const outline of outlines)
        for (const [i, from] of outline.entries()) this.lines.add(from, outline[(i + 1) % outline.length], width);
    }
    this.pieces.push({ cell, patches, place });
  }

  /** It lies a little behind the plane, so that the domain's own section hides it. */
  addExterior(boxes: VolumeMesh, plane: Plane, outside: Colouring["outside"]): void {
    const place = (point: Vector): Vector => plus(point, plane.normal, -1e-3 * this.frame.size);
    for (const cell of boxes.cellRegions.keys()) {
      if (sidesOf(boxes, cell, plane).includes(false)) continue;
      // A box with no value lies within the body, where it would close a cavity.
      const middle = meanOf(boxes.points, verticesOf(boxes, cell));
      if (
        Number.isNaN(
          outside?.(
            cell,
            middle.map((x) => [x]),
          )[0],
        )
      )
        continue;
      const patches = sectionOutlines(boxes.points, outwardFaces(boxes, cell), plane).map((corners) => ({ corners }));
      this.pieces.push({ cell, patches, place, isOutside: true });
    }
  }

  sample(colouring?: Colouring, detail = 1): Sheet {
    const sheet = new SheetBuilder(this.frame);
    const count = this.pieces.reduce((sum, { patches }) => sum + patches.length, 0);
    const isCurved = colouring?.isCurved || colouring?.outside;
    const lattice = latticeOf(
      isCurved ? Math.max(1, Math.min(24, Math.floor(Math.sqrt((detail * TRIANGLES) / count)))) : 1,
    );
    for (const { cell, patches, place, isOutside } of this.pieces) {
      const sampler = isOutside ? colouring?.outside : colouring?.inside;
      const onFaces = isOutside ? undefined : colouring?.onFaces;
      const sample = (points: number[][], faces: number[]): ArrayLike<number> =>
        sampler && !onFaces ? sampler(cell, points) : faces.map((face) => onFaces?.[face] ?? Number.NaN);
      sheet.addPatches(isOutside ? -1 : cell, patches, lattice, sample, place);
    }
    return sheet.finish();
  }
}

export class Carver {
  private readonly frame: Frame;
  private readonly creases: Float32Array;
  private coloured?: { key: string; colouring: Colouring; levels?: string; surfaces?: Sheet };

  constructor(private readonly picture: VolumePicture) {
    const bounds = boundsOf(picture.mesh.points);
    this.frame = { origin: scaled(plus(bounds.low, bounds.high), 0.5), size: longestSide(bounds) };
    this.creases = creasesOf(picture.mesh, this.frame);
  }

  carve(carving: Carving): Carved {
    const { frame, creases } = this;
    const { mesh, exterior } = this.picture;
    const key = `${carving.field} ${carving.component}`;
    if (carving.perCell || this.coloured?.key !== key)
      this.coloured = { key: carving.perCell ? "" : key, colouring: colouringOf(this.picture, carving) };
    const { coloured } = this;
    const { colouring } = coloured;
    const plane = carving.clip && planeFor(mesh, carving.clip);
    const draft = new Draft(mesh, frame);
    const isOuter = (face: number): boolean => mesh.faceParts[face] >= 0;
    const showsExterior = exterior && plane && colouring.outside && !carving.levels && !carving.explode;

    if (carving.explode) this.explode(draft, carving.explode, plane);
    else {
      const cut = carving.levels ? undefined : plane;
      for (const cell of mesh.cellRegions.keys()) {
        const [isKept, isCut] = sidesOf(mesh, cell, cut);
        if (isKept && (isCut || facesOf(mesh, cell).some(isOuter)))
          draft.addCell(cell, isOuter, isCut ? cut : undefined);
      }
    }
    if (showsExterior) draft.addExterior(exterior.mesh, plane, colouring.outside);
    const { low, high } = boundsOf((showsExterior ? exterior.mesh : mesh).points);
    const extent = scaled(minus(high, low), 1 / frame.size);
    const common = { ...frame, extent, creases, edges: draft.lines.finish(), range: colouring.range };
    if (!carving.levels) return { ...common, sheet: draft.sample(colouring, carving.detail) };

    const [least, most] = carving.range ?? colouring.range;
    const levels = carving.levels.map((share) => least + share * (most - least));
    if (coloured.levels !== String(levels) || !coloured.surfaces)
      coloured.surfaces = isosurfaces(mesh, colouring.inside, colouring.spans, levels, frame);
    coloured.levels = String(levels);
    const local = plane && { ...plane, offset: -heightOver(plane, frame.origin) / frame.size };
    return { ...common, sheet: coloured.surfaces, walls: draft.sample(), plane: local };
  }

  private explode(draft: Draft, share: number, plane?: Plane): void {
    const { mesh } = this.picture;
    const middles = Array.from(mesh.cellRegions, (_, cell) => meanOf(mesh.points, verticesOf(mesh, cell)));
    const isKept = (cell: number): boolean => cell >= 0 && (!plane || heightOver(plane, middles[cell]) < 0);
    const isExposed = (face: number): boolean =>
      !isKept(mesh.faceCells[2 * face]) || !isKept(mesh.faceCells[2 * face + 1]);
    for (const [cell, middle] of middles.entries()) {
      if (!isKept(cell) || (mesh.cellFaces.length > MANY_FACES && !facesOf(mesh, cell).some(isExposed))) continue;
      draft.addCell(
        cell,
        () => true,
        undefined,
        (point) => plus(point, minus(middle, point), share),
      );
    }
  }
}
