import { InputError } from "../../errors";
import { toExplicit } from "../explicit";
import { cellCount, coordinatesOf, edgeCount, type Mesh, vertexCount, verticesOf } from "../mesh";
import { extensionOf, WRITABLE } from "./catalogue";
import { matCellColumn, matHeader, matNumbers } from "./mat-file";
import { writeVtu } from "./write-vtu";

type Writer = (mesh: Mesh) => Iterable<string | Uint8Array>;

function* lines(mesh: Mesh, vertexPrefix: string, cellLine: (vertices: Int32Array) => string): Generator<string> {
  for (let i = 0; i < mesh.points.length; i += 2) yield `${vertexPrefix}${mesh.points[i]} ${mesh.points[i + 1]} 0\n`;
  for (let cell = 0; cell < cellCount(mesh); cell++) yield `${cellLine(verticesOf(mesh, cell))}\n`;
}

const WRITERS: Record<(typeof WRITABLE)[number], Writer> = {
  vtu: (mesh) => writeVtu(mesh),
  *off(mesh) {
    yield `OFF\n${vertexCount(mesh)} ${cellCount(mesh)} ${edgeCount(mesh)}\n`;
    yield* lines(mesh, "", (vertices) => `${vertices.length} ${vertices.join(" ")}`);
  },
  obj: (mesh) => lines(mesh, "v ", (vertices) => `f ${vertices.map((vertex) => vertex + 1).join(" ")}`),
  // The variables node and elem, as mVEM has them.
  mat(mesh) {
    const cells = Array.from({ length: cellCount(mesh) }, (_, cell) =>
      matNumbers(
        "",
        1,
        Float64Array.from(verticesOf(mesh, cell), (vertex) => vertex + 1),
      ),
    );
    const [x, y] = coordinatesOf(mesh);
    return [matHeader(), matNumbers("node", x.length, Float64Array.from([...x, ...y])), matCellColumn("elem", cells)];
  },
  json: (mesh) => [JSON.stringify(toExplicit(mesh)), "\n"],
};

/** The writer that a file's name asks for. It gives the file in pieces. */
export function writerFor(name: string): Writer {
  const format = WRITABLE.find((extension) => extension === extensionOf(name));
  if (!format)
    throw new InputError(
      `Cannot write ${name}: its name must end in ${WRITABLE.map((extension) => `.${extension}`).join(", ")}.`,
    );
  return WRITERS[format];
}
