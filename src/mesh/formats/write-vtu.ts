import { cellCount, vertexCount } from "../plane/mesh";
import type { AnyMesh } from "../volume/volume-mesh";
import { VTK_POLYHEDRON } from "./vtk-cells";
import { faceStream, spacePoints, vtkCells } from "./write-vtk";

export interface DataArray {
  name: string;
  components: number;
  values: Float64Array;
}

const escapeXml = (text: string): string => text.replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);

/** Inline base64, which keeps every digit and lets a field be NaN where it does not live. */
function* dataArray(
  type: string,
  name: string,
  components: number,
  values: Float64Array | Int32Array | Uint8Array,
): Generator<string> {
  const bytes = new Uint8Array(4 + values.byteLength);
  new DataView(bytes.buffer).setUint32(0, values.byteLength, true);
  bytes.set(new Uint8Array(values.buffer, values.byteOffset, values.byteLength), 4);
  yield `<DataArray type="${type}" Name="${escapeXml(name)}"${components > 1 ? ` NumberOfComponents="${components}"` : ""} format="binary">`;
  // A multiple of three, so that no padding falls inside.
  const chunk = 3 * 4096;
  for (let at = 0; at < bytes.length; at += chunk) yield btoa(String.fromCharCode(...bytes.subarray(at, at + chunk)));
  yield "</DataArray>\n";
}

export function* writeVtu(
  mesh: AnyMesh,
  pointData: readonly DataArray[] = [],
  cellData: readonly DataArray[] = [],
): Generator<string> {
  yield '<?xml version="1.0"?>\n<VTKFile type="UnstructuredGrid" version="0.1" byte_order="LittleEndian">\n<UnstructuredGrid>\n';
  yield `<Piece NumberOfPoints="${vertexCount(mesh)}" NumberOfCells="${cellCount(mesh)}">\n<Points>\n`;
  yield* dataArray("Float64", "Points", 3, spacePoints(mesh));
  yield "</Points>\n<Cells>\n";
  const { type, connectivity } = vtkCells(mesh);
  yield* dataArray("Int32", "connectivity", 1, connectivity);
  yield* dataArray("Int32", "offsets", 1, mesh.cellOffsets.subarray(1));
  yield* dataArray("UInt8", "types", 1, new Uint8Array(cellCount(mesh)).fill(type));
  if (mesh.dimension === 3 && type === VTK_POLYHEDRON) {
    const streams = Array.from(mesh.cellRegions, (_, cell) => faceStream(mesh, cell));
    let end = 0;
    yield* dataArray("Int32", "faces", 1, Int32Array.from(streams.flat()));
    yield* dataArray(
      "Int32",
      "faceoffsets",
      1,
      Int32Array.from(streams, ({ length }) => (end += length)),
    );
  }
  yield "</Cells>\n";
  for (const [tag, arrays] of [
    ["PointData", pointData],
    ["CellData", cellData],
  ] as const) {
    if (arrays.length === 0) continue;
    yield `<${tag}>\n`;
    for (const { name, components, values } of arrays) yield* dataArray("Float64", name, components, values);
    yield `</${tag}>\n`;
  }
  yield "</Piece>\n</UnstructuredGrid>\n</VTKFile>\n";
}
