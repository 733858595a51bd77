// One small mesh, a 2 × 1 rectangle as a square and two triangles, in every format.
import { zlibSync } from "fflate";

export const POINTS = [
  [0, 0],
  [1, 0],
  [2, 0],
  [0, 1],
  [1, 1],
  [2, 1.5],
];
export const CELLS = [
  [0, 1, 4, 3],
  [1, 2, 5],
  [1, 5, 4],
];
export const AREA = 2.25;

const lines = (rows) => rows.map((row) => row.join(" ")).join("\n");
const real = (x) => x.toFixed(1);
const xy = POINTS.map((point) => point.map(real));
const xyz = xy.map((point) => [...point, "0.0"]);
const sized = (base) => CELLS.map((cell) => [cell.length, ...cell.map((vertex) => vertex + base)]);
const numbered = (rows) => rows.map((row, i) => [i + 1, ...row]);
const ENDS = [4, 7, 10];
const TYPES = [9, 5, 7];
const PLY_HEADER = (format) =>
  `ply\nformat ${format} 1.0\ncomment a test\nelement vertex 6\nproperty float x\nproperty float y\nproperty float z\nelement face 3\nproperty list uchar int vertex_indices\nend_header\n`;
const GMSH_NAMES = '$PhysicalNames\n2\n1 7 "inlet side"\n2 8 "rock"\n$EndPhysicalNames\n';

function vtu(attributes, array, tail = "") {
  const one = (name, type, values) =>
    array(
      `<DataArray Name="${name}" type="${type}"${name === "Points" ? ' NumberOfComponents="3"' : ""}`,
      type,
      values,
    );
  const cells =
    one("connectivity", "Int64", CELLS.flat()) +
    one("offsets", "Int32", ENDS).replace(/^/, "\n") +
    one("types", "UInt8", TYPES);
  return `<?xml version="1.0"?>\n<VTKFile type="UnstructuredGrid" ${attributes}>\n<UnstructuredGrid>\n<Piece NumberOfPoints="6" NumberOfCells="3">\n<Cells>\n${cells}\n</Cells>\n<Points>\n${one("Points", "Float32", xyz.flat())}\n</Points>\n</Piece>\n</UnstructuredGrid>\n${tail}`;
}

export const TEXTS = {
  "a.off": `OFF\n6 3 0\n${lines(xyz)}\n${lines(sized(0))}\n`,
  "a.obj": `o mesh\n${lines(xyz.map((point) => ["v", ...point]))}\nvt 0 0\nf 1/1 2/1 5/1 4/1\nf 2//1 3//1 6//1\nf -5 -1 -2\n`,
  "a.ply": `${PLY_HEADER("ascii")}${lines(xyz)}\n${lines(sized(0))}\n`,
  "a.vtk": `# vtk DataFile Version 3.0\nPOINTS and CELLS\nASCII\nDATASET UNSTRUCTURED_GRID\nPOINTS 6 double\n${lines(xyz)}\nCELLS 3 13\n${lines(sized(0))}\nCELL_TYPES 3\n9\n5\n7\n`,
  "polydata.vtk": `# vtk DataFile Version 5.1\n\nASCII\nDATASET POLYDATA\nPOINTS 6 float\n${lines(xyz)}\nMETADATA\nINFORMATION 0\n\nPOLYGONS 4 10\nOFFSETS vtktypeint64\n0 4 7 10\nCONNECTIVITY vtktypeint64\n${CELLS.flat().join(" ")}\n`,
  "a.vtu": vtu(
    'byte_order="LittleEndian"',
    (tag, _, values) => `${tag} format="ascii">\n${values.join(" ")}\n</DataArray>`,
    "</VTKFile>\n",
  ),
  "old.msh": `$MeshFormat\n2.2 0 8\n$EndMeshFormat\n${GMSH_NAMES}$Nodes\n6\n${lines(numbered(xyz))}\n$EndNodes\n$Elements\n4\n1 1 2 7 1 4 1\n2 3 2 8 1 1 2 5 4\n3 2 2 0 2 2 3 6\n4 2 2 0 2 2 6 5\n$EndElements\n`,
  "new.msh": `$MeshFormat\n4.1 0 8\n$EndMeshFormat\n${GMSH_NAMES}$Entities\n0 1 2 0\n1 0 0 0 0 1 0 1 7 0\n1 0 0 0 1 1 0 1 8 0\n2 1 0 0 2 2 0 0 0\n$EndEntities\n$Nodes\n1 6 1 6\n2 1 0 6\n1\n2\n3\n4\n5\n6\n${lines(xyz)}\n$EndNodes\n$Elements\n3 4 1 4\n1 1 1 1\n1 4 1\n2 1 3 1\n2 1 2 5 4\n2 2 2 2\n3 2 3 6\n4 2 6 5\n$EndElements\n`,
  "a.typ1": `vertices\n6\n${lines(xy)}\nquadrangles\n1\n1 2 5 4\ntriangles\n2\n2 3 6\n2 6 5\npentagons\n0\nedges of the boundary\n0\n`,
  "a.typ2": `Vertices\n6\n${lines(xy)}\ncells\n3\n${lines(sized(1))}\ncenters\n`,
  "veamy.txt": `6\n${lines(xy)}\n3\n${lines(sized(1))}\n1\n1 1 1\n0\n`,
  "vemlab.txt": `# domain type\nRectangularDomain\n6\n${lines(xy)}\n3\n${lines(sized(1))}\n1 2 3\n4 5 6\n1 4\n3 6\n0 2 0 1.5\n`,
};

export const TRIANGLE = {
  node: `6 2 0 1\n${lines(numbered(xy.map((point) => [...point, 1])))}\n`,
  ele: "4 3 0\n1 1 2 5\n2 1 5 4\n3 2 3 6\n4 2 6 5\n",
};

const WRITERS = {
  UInt8: [1, "setUint8"],
  Int32: [4, "setInt32"],
  UInt32: [4, "setUint32"],
  Int64: [8, "setBigInt64"],
  UInt64: [8, "setBigUint64"],
  Float32: [4, "setFloat32"],
  Float64: [8, "setFloat64"],
};

export function pack(type, values, isLittle = true) {
  const [size, set] = WRITERS[type];
  const view = new DataView(new ArrayBuffer(size * values.length));
  for (const [i, value] of values.entries())
    view[set](size * i, set.includes("Big") ? BigInt(value) : Number(value), isLittle);
  return Buffer.from(view.buffer);
}

const join = (...parts) => Buffer.concat(parts.flat().map((part) => Buffer.from(part)));

export function binaryVtu({ place, isPacked, isLittle = true, header = "UInt32", payload = (bytes) => bytes }) {
  const appended = [];
  const array = (tag, type, values) => {
    const plain = payload(pack(type, values, isLittle));
    const data = isPacked ? Buffer.from(zlibSync(plain)) : plain;
    const head = pack(header, isPacked ? [1, plain.length, plain.length, data.length] : [plain.length], isLittle);
    const text = isPacked ? head.toString("base64") + data.toString("base64") : join(head, data).toString("base64");
    if (place === "inline") return `${tag} format="binary">${text}</DataArray>`;
    const offset = join(appended).length;
    appended.push(place === "raw" ? join(head, data) : text);
    return `${tag} format="appended" offset="${offset}"/>`;
  };
  const xml = vtu(
    `byte_order="${isLittle ? "Little" : "Big"}Endian" header_type="${header}"${isPacked ? ' compressor="vtkZLibDataCompressor"' : ""}`,
    array,
  );
  return join(
    xml,
    place === "inline" ? [] : [`<AppendedData encoding="${place}">\n _`, ...appended, "\n</AppendedData>"],
    "</VTKFile>\n",
  );
}

function matElement(type, data) {
  return join(pack("UInt32", [type, data.length]), data, Buffer.alloc(type === 15 ? 0 : -data.length & 7));
}

const matArray = (arrayClass, name, size, content) =>
  matElement(
    14,
    join(
      matElement(6, pack("UInt32", [arrayClass, 0])),
      matElement(5, pack("Int32", size)),
      matElement(1, Buffer.from(name)),
      content,
    ),
  );

export const mat = {
  matrix: (name, rows) =>
    matArray(
      6,
      name,
      [rows.length, rows[0].length],
      matElement(
        9,
        pack(
          "Float64",
          rows[0].flatMap((_, j) => rows.map((row) => row[j])),
        ),
      ),
    ),
  cells: (name, entries) => matArray(1, name, [entries.length, 1], entries),
  struct: (name, fields) =>
    matArray(
      2,
      name,
      [1, 1],
      [
        matElement(5, pack("Int32", [32])),
        matElement(
          1,
          Buffer.from(
            Object.keys(fields)
              .map((key) => key.padEnd(32, "\0"))
              .join(""),
          ),
        ),
        ...Object.values(fields),
      ],
    ),
  packed: (variable) => matElement(15, Buffer.from(zlibSync(variable))),
  file: (...variables) => join("MATLAB 5.0 MAT-file".padEnd(124), [Buffer.of(0, 1)], "IM", variables),
};

const fromOne = CELLS.map((cell) => cell.map((vertex) => vertex + 1));
const cellArray = (name) =>
  mat.cells(
    name,
    fromOne.map((cell) => mat.matrix("", [cell])),
  );
const padded = (filler) => fromOne.map((cell) => (cell.length === 4 ? cell : [...cell, filler]));
const int = (...values) => pack("Int32", values);
const size = (...values) => pack("UInt64", values);
const ply = (isLittle) =>
  join(
    PLY_HEADER(`binary_${isLittle ? "little" : "big"}_endian`),
    pack("Float32", xyz.flat(), isLittle),
    CELLS.map((cell) => join(pack("UInt8", [cell.length]), pack("Int32", cell, isLittle))),
  );

export const BINARIES = {
  "little.ply": ply(true),
  "big.ply": ply(false),
  "binary.vtk": join(
    "# vtk DataFile Version 4.2\nmesh\nBINARY\nDATASET UNSTRUCTURED_GRID\nPOINTS 6 double\n",
    pack("Float64", xyz.flat(), false),
    "\nCELLS 3 13\n",
    pack("Int32", sized(0).flat(), false),
    "\nCELL_TYPES 3\n",
    pack("Int32", TYPES, false),
    "\n",
  ),
  "inline.vtu": binaryVtu({ place: "inline", isLittle: false }),
  "packed.vtu": binaryVtu({ place: "inline", isPacked: true }),
  "raw.vtu": binaryVtu({ place: "raw", isPacked: true, header: "UInt64" }),
  "base64.vtu": binaryVtu({ place: "base64" }),
  "old-binary.msh": join(
    "$MeshFormat\n2.2 1 8\n",
    int(1),
    "\n$EndMeshFormat\n$Nodes\n6\n",
    xyz.map((point, i) => join(int(i + 1), pack("Float64", point))),
    "\n$EndNodes\n$Elements\n3\n",
    int(3, 1, 0, 1, 1, 2, 5, 4, 2, 2, 0, 2, 2, 3, 6, 3, 2, 6, 5),
    "\n$EndElements\n",
  ),
  "new-binary.msh": join(
    "$MeshFormat\n4.1 1 8\n",
    int(1),
    "\n$EndMeshFormat\n$Nodes\n",
    size(1, 6, 1, 6),
    int(2, 1, 0),
    size(6, 1, 2, 3, 4, 5, 6),
    pack("Float64", xyz.flat()),
    "\n$EndNodes\n$Elements\n",
    size(2, 3, 1, 3),
    int(2, 1, 3),
    size(1, 1, 1, 2, 5, 4),
    int(2, 1, 2),
    size(2, 2, 2, 3, 6, 3, 2, 6, 5),
    "\n$EndElements\n",
  ),
  "mvem.mat": mat.file(mat.packed(cellArray("elem")), mat.packed(mat.matrix("node", POINTS))),
  "polymesher.mat": mat.file(mat.matrix("Node", POINTS), cellArray("Element"), mat.matrix("Supp", [[1, 1, 1]])),
  "struct.mat": mat.file(mat.struct("mesh", { vertices: mat.matrix("", POINTS), elements: cellArray("") })),
  "zeros.mat": mat.file(mat.matrix("node", POINTS), mat.matrix("elem", padded(0))),
  "nans.mat": mat.file(mat.matrix("vertices", POINTS), mat.matrix("faces", padded(Number.NaN))),
};
