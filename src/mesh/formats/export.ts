import { InputError } from "../../base/errors";
import { type ExplicitMesh, toExplicit } from "../plane/explicit";
import { cellCount, coordinatesOf, edgeCount, type Mesh, vertexCount, verticesOf } from "../plane/mesh";
import { type ExplicitVolume, toExplicitVolume } from "../volume/explicit";
import { type AnyMesh, outwardFaces } from "../volume/volume-mesh";
import { extensionOf, WRITABLE, writableIn } from "./catalogue";
import { matCellColumn, matHeader, matNumbers } from "./mat-file";
import { writeGmsh } from "./write-gmsh";
import { writeSvg } from "./write-svg";
import { writeVtk } from "./write-vtk";
import { writeVtu } from "./write-vtu";

type Writer = (mesh: AnyMesh) => Iterable<string | Uint8Array>;

export const toAnyExplicit = (mesh: AnyMesh, title?: string): ExplicitMesh | ExplicitVolume =>
  mesh.dimension === 3 ? toExplicitVolume(mesh, title) : toExplicit(mesh, title);

const planeOnly =
  (write: (mesh: Mesh) => Iterable<string>): Writer =>
  (mesh) => {
    if (mesh.dimension === 2) return write(mesh);
    throw new InputError(
      `SVG, OFF and OBJ files hold no polyhedra: save a 3D mesh as ${writableIn(3)
        .map((format) => `.${format}`)
        .join(", ")}.`,
    );
  };

function* lines(mesh: Mesh, vertexPrefix: string, cellLine: (vertices: Int32Array) => string): Generator<string> {
  for (let i = 0; i < mesh.points.length; i += 2) yield `${vertexPrefix}${mesh.points[i]} ${mesh.points[i + 1]} 0\n`;
  for (let cell = 0; cell < cellCount(mesh); cell++) yield `${cellLine(verticesOf(mesh, cell))}\n`;
}

/** A drawing cannot be read back as a mesh. */
const FORMATS = [...WRITABLE, "svg"] as const;

const WRITERS: Record<(typeof FORMATS)[number], Writer> = {
  svg: planeOnly(writeSvg),
  vtu: (mesh) => writeVtu(mesh),
  vtk: writeVtk,
  msh: (mesh) => writeGmsh(mesh, 4.1),
  msh2: (mesh) => writeGmsh(mesh, 2.2),
  off: planeOnly(function* (mesh) {
    yield `OFF\n${vertexCount(mesh)} ${cellCount(mesh)} ${edgeCount(mesh)}\n`;
    yield* lines(mesh, "", (vertices) => `${vertices.length} ${vertices.join(" ")}`);
  }),
  obj: planeOnly((mesh) => lines(mesh, "v ", (vertices) => `f ${vertices.map((vertex) => vertex + 1).join(" ")}`)),
  // The variables node and elem, or node3 and elem3 with faces that look inwards, as mVEM has them.
  mat(mesh) {
    const row = (vertices: ArrayLike<number>): Uint8Array =>
      matNumbers(
        "",
        1,
        Float64Array.from(vertices, (vertex) => vertex + 1),
      );
    const cells = Array.from(mesh.cellRegions, (_, cell) =>
      mesh.dimension === 2
        ? row(verticesOf(mesh, cell))
        : matCellColumn(
            "",
            outwardFaces(mesh, cell).map((loop) => row(loop.toReversed())),
          ),
    );
    const suffix = mesh.dimension === 3 ? "3" : "";
    const coordinates = Float64Array.from(coordinatesOf(mesh).flatMap((column) => [...column]));
    return [
      matHeader(),
      matNumbers(`node${suffix}`, vertexCount(mesh), coordinates),
      matCellColumn(`elem${suffix}`, cells),
    ];
  },
  json: (mesh) => [JSON.stringify(toAnyExplicit(mesh)), "\n"],
};

/** The writer that a file's name asks for. It gives the file in pieces. */
export function writerFor(name: string): Writer {
  const format = FORMATS.find((extension) => extension === extensionOf(name));
  if (!format)
    throw new InputError(
      `Cannot write ${name}: its name must end in ${FORMATS.map((extension) => `.${extension}`).join(", ")}.`,
    );
  return WRITERS[format];
}
