import { expect, test } from "vitest";
import { writableIn } from "../../../src/mesh/formats/catalogue";
import { writerFor } from "../../../src/mesh/formats/export";
import { importMesh } from "../../../src/mesh/formats/import";
import { cellCount } from "../../../src/mesh/plane/mesh";
import { generateVolume, UNIT_CUBE } from "../../../src/mesh/volume/generate";
import { measureVolume } from "../../../src/mesh/volume/measure";
import { cubeFaces } from "../../../src/mesh/volume/shapes";
import { outwardFaces, type VolumeMesh } from "../../../src/mesh/volume/volume-mesh";
import { expectSound } from "./checks";

const file = (name: string, content: string | Buffer) => ({ name, bytes: new Uint8Array(Buffer.from(content)) });
const read = (...files: ReturnType<typeof file>[]) => importMesh(files) as { mesh: VolumeMesh; repairs: string[] };
const saved = (mesh: VolumeMesh, name: string) =>
  file(name, Buffer.concat([...writerFor(name)(mesh)].map((piece) => Buffer.from(piece))));
const nested = (vertices: number[][], cells: number[][][]) => read(file("a.json", JSON.stringify({ vertices, cells })));

const corners = (x = 0, y = 0, z = 0, side = 1) =>
  [0, 1, 2, 3, 4, 5, 6, 7].map((i) => [x + side * (i & 1), y + side * ((i >> 1) & 1), z + side * (i >> 2)]);
const cube = (index = 0) => cubeFaces([0, 1, 2, 3, 4, 5, 6, 7].map((i) => 8 * index + i));
const cubes = (...boxes: number[][]) =>
  nested(
    boxes.flatMap((box) => corners(...box)),
    boxes.map((_, i) => cube(i)),
  );

test.each(["cube", "tetrahedron", "prism", "voronoi3d", "nonconvex3d"])("%s is saved and read again", (family) => {
  const mesh = {
    ...generateVolume({ family, n: 3 }, UNIT_CUBE),
    partNames: ["in let", "b", "c", "d", "e", "f"],
    regionNames: ["rock"],
  };
  for (const format of writableIn(3)) {
    if (format.startsWith("msh") && family.endsWith("3d")) {
      expect(() => writerFor(`a.${format}`)(mesh)).toThrow(/only tetrahedra.*cell \d+/);
      continue;
    }
    const again = read(saved(mesh, `a.${format}`));
    expectSound(again.mesh, 1, 6);
    expect(again.mesh.points).toEqual(mesh.points);
    expect(again.repairs).toEqual(format === "mat" ? [`Reversed ${cellCount(mesh)} inside-out cells.`] : []);
    if (/msh|json/.test(format))
      expect([again.mesh.partNames.toSorted(), again.mesh.regionNames]).toEqual([mesh.partNames.toSorted(), ["rock"]]);
  }
  expect(() => saved(mesh, "a.off")).toThrow(/no polyhedra/);
});

const vtk = (points: number[][], cells: [type: number, ...vertices: number[]][]) =>
  file(
    "a.vtk",
    `# vtk DataFile Version 3.0\n\nASCII\nDATASET UNSTRUCTURED_GRID\nPOINTS ${points.length} float\n${points.flat().join(" ")}
CELLS ${cells.length} ${cells.flat().length}\n${cells.map(([, ...vertices]) => [vertices.length, ...vertices].join(" ")).join("\n")}
CELL_TYPES ${cells.length}\n${cells.map(([type]) => type).join(" ")}`,
  );

test.each([
  ["a voxel", 1, [11, 0, 1, 2, 3, 4, 5, 6, 7]],
  ["a hexahedron", 1, [12, 0, 1, 3, 2, 4, 5, 7, 6]],
  ["a collapsed hexahedron", 1 / 2, [12, 0, 1, 2, 2, 4, 5, 6, 6]],
  ["a wedge", 1 / 2, [13, 0, 2, 1, 4, 6, 5]],
  ["a pyramid", 1 / 3, [14, 0, 1, 3, 2, 4]],
  ["a quadratic tetrahedron", 1 / 6, [24, 0, 1, 2, 4, 7, 7, 7, 7, 7, 7]],
] as [string, number, [number, ...number[]]][])("VTK holds %s beside a triangle", (_, volume, cell) => {
  const { mesh, repairs } = read(vtk(corners(), [[5, 0, 1, 2], cell]));
  expect(measureVolume(mesh).measure).toBeCloseTo(volume, 14);
  expect(repairs.join()).not.toContain("Reversed");
});

test("a structured VTK grid gives hexahedra", () => {
  const { mesh } = read(
    file(
      "a.vtk",
      "# vtk DataFile Version 3.0\n\nASCII\nDATASET STRUCTURED_POINTS\nDIMENSIONS 2 3 4\nORIGIN 0 0 0\nSPACING 1 1 1\n",
    ),
  );
  expectSound(mesh, 6, 22);
});

test.each([
  { faces: "4 3 1 2 4 3 1 4 7 3 2 7 4 3 1 7 2", faceoffsets: "-1 17" },
  {
    face_connectivity: "1 2 4 1 4 7 2 7 4 1 7 2",
    face_offsets: "3 6 9 12",
    polyhedron_to_faces: "0 1 2 3",
    polyhedron_offsets: "0 4",
  },
])("VTU holds a polyhedron after a tetrahedron, in either layout", (faces) => {
  const arrays = Object.entries({ connectivity: "0 1 2 4 1 2 4 7", offsets: "4 8", types: "10 42", ...faces });
  const { mesh } = read(
    file(
      "a.vtu",
      `<VTKFile><UnstructuredGrid><Piece NumberOfPoints="8" NumberOfCells="2"><Points><DataArray>${corners().flat().join(" ")}</DataArray></Points>
<Cells>${arrays.map(([name, text]) => `<DataArray Name="${name}">${text}</DataArray>`).join("")}</Cells></Piece></UnstructuredGrid></VTKFile>`,
    ),
  );
  expect(measureVolume(mesh).measure).toBeCloseTo(1 / 2, 14);
  expect(mesh.boundaryFaces).toHaveLength(6);
});

test("TetGen and REGN_FACE pairs are told apart", () => {
  const nodes = file(
    "a.node",
    `8 3 0 0\n${corners()
      .map((point, i) => `${i} ${point.join(" ")}`)
      .join("\n")}`,
  );
  const tetrahedron = read(nodes, file("a.ele", "1 4 1\n1 0 1 2 4 7")).mesh;
  expect([measureVolume(tetrahedron).measure, tetrahedron.regionNames]).toEqual([
    expect.closeTo(1 / 6, 14),
    ["region 7"],
  ]);
  expectSound(
    read(
      nodes,
      file(
        "a.ele",
        `1 0\n0 6\n${cube()
          .map((loop, i) => `${i} 4 ${loop.join(" ")}`)
          .join("\n")}`,
      ),
    ).mesh,
    1,
    6,
  );
});

test("inverted faces, duplicate vertices and hanging faces are repaired", () => {
  expect(nested(corners(), [cube().map((loop, i) => (i < 2 ? loop.toReversed() : loop))]).repairs).toEqual([
    "Reversed 2 inverted faces.",
  ]);
  const { mesh, repairs } = cubes([0, 0, 0, 2], [2, 0, 0], [2, 1, 0], [2, 0, 1], [2, 1, 1]);
  expectSound(mesh, 12, 32);
  expect(repairs.join(" ")).toMatch(/Merged 18 duplicate.*Added 4 unlisted.*Split 1 face/);
});

test("coordinates rounded to six digits are planar enough", () => {
  const mesh = generateVolume({ family: "voronoi3d", n: 5 }, UNIT_CUBE);
  const vertices = Array.from({ length: mesh.points.length / 3 }, (_, i) =>
    Array.from(mesh.points.subarray(3 * i, 3 * i + 3), (x) => Number(x.toPrecision(6))),
  );
  expect(
    nested(
      vertices,
      Array.from(mesh.cellRegions, (_, cell) => outwardFaces(mesh, cell)),
    ).repairs,
  ).toEqual([]);
});

test("faults are named", () => {
  expect(() => nested(corners(), [cube().slice(1)])).toThrow(/Cell 1 .* is open at the edge from \(0, /);
  expect(() => nested(corners().with(7, [1, 1, 1.04]), [cube()])).toThrow(/Face 6 of cell 1 .* not planar.* 0\.01 off/);
  expect(() => cubes([0, 0, 0], [0.3, 0.4, 0.2])).toThrow(/overlaps another/);
  expect(() => cubes([0, 0, 0], [1, 0.2, 0.2, 0.5])).toThrow(/Cells \d and \d .* do not match/);
  expect(() => nested(corners(), [cube(1)])).toThrow(/uses vertex 8/);
  expect(() => read(vtk(corners(), [[42, 4, 3, 0, 1]]))).toThrow(/list of faces/);
});
