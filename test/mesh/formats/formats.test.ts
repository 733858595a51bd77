import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { InputError } from "../../../src/base/errors";
import { domainFromOutlines } from "../../../src/mesh/domain/domain";
import { domains } from "../../../src/mesh/domain/domains";
import { WRITABLE } from "../../../src/mesh/formats/catalogue";
import { writerFor } from "../../../src/mesh/formats/export";
import { importMesh, importOutlines } from "../../../src/mesh/formats/import";
import { generateMesh } from "../../../src/mesh/plane/generate/generate";
import { signedArea } from "../../../src/mesh/plane/geometry";
import { cellCount, measureMesh, vertexCount } from "../../../src/mesh/plane/mesh";
import { AREA, BINARIES, binaryVtu, CELLS, mat, POINTS, TEXTS, TRIANGLE } from "./samples";

const file = (name, content) => ({ name, bytes: new Uint8Array(Buffer.from(content)) });
const read = (name, content) => importMesh([file(name, content)]);
const ALL = Object.entries({ ...TEXTS, ...BINARIES });

function expectSample({ mesh, repairs }) {
  expect([...mesh.points]).toEqual(POINTS.flat());
  expect([...mesh.cellVertices]).toEqual(CELLS.flat());
  expect(repairs).toEqual([]);
}

test.each(ALL)("%s is read", (name, content) => expectSample(read(name, content)));

const utf16 = (text) => Buffer.from(text, "utf16le");
const VARIANTS = {
  "a byte-order mark": (text) => `\ufeff${text}`,
  "UTF-16": (text) => utf16(`\ufeff${text}`),
  "big-endian UTF-16 with no mark": (text) => utf16(text).swap16(),
  "Windows line ends": (text) => text.replaceAll("\n", "\r\n"),
  "old Mac line ends": (text) => text.replaceAll("\n", "\r"),
  tabs: (text) => text.replace(/(?<=\d) (?=[-\d])/g, " \t"),
  "blank lines": (text) => text.replaceAll("\n", "  \n\n"),
  "no last line end": (text) => text.trimEnd(),
  comments: (text) =>
    text[0] === "<"
      ? text.replace("<Cells>", "<!-- é --><Cells>")
      : Buffer.from(text.replace(/(\.\d)\n/g, "$1 # é\n% note\n"), "latin1"),
  "upper case": (text) => text.toUpperCase().replace("<?XML VERSION", "<?xml version"),
  "lower case": (text) => text.toLowerCase(),
  "Fortran exponents": (text) => text.replaceAll("1.5", "0.15D+01"),
};

describe.each(Object.entries(VARIANTS))("with %s", (_, change) => {
  test("every text format reads the same", () => {
    for (const [name, text] of Object.entries(TEXTS)) expectSample(read(name, change(text)));
    const { mesh } = importMesh([file("a.node", change(TRIANGLE.node)), file("a.ele", change(TRIANGLE.ele))]);
    expect([vertexCount(mesh), cellCount(mesh), measureMesh(mesh).measure]).toEqual([6, 4, AREA]);
  });
});

test.each(Object.entries(TEXTS))("a decimal comma in %s is named", (name, text) => {
  expect(() => read(name, text.replace("1.5", "1,5"))).toThrow(/"1,5".*comma/);
});

test.each(["old.msh", "new.msh"])("%s brings its physical names", (name) => {
  const { mesh } = read(name, TEXTS[name]);
  expect(mesh.partNames).toContain("inlet side");
  expect([...mesh.cellRegions].map((region) => mesh.regionNames[region])).toEqual(["rock", "domain", "domain"]);
});

const off = (points, cells) =>
  read(
    "a.off",
    `OFF\n${points.length} ${cells.length} 0\n${[...points.map((p) => (p.length === 2 ? [...p, 0] : p)), ...cells.map((cell) => [cell.length, ...cell])].map((row) => row.join(" ")).join("\n")}`,
  );

test.each([
  ["Reversed 1 clockwise cell.", POINTS, CELLS.with(1, [5, 2, 1])],
  ["Dropped 2 unused vertices.", [...POINTS, [7, 7, 7], [8, 8]], CELLS],
  ["Dropped a repeated vertex from 3 cells.", POINTS, CELLS.map((cell) => [...cell, cell[0]])],
  [
    "Merged 4 duplicate vertices.",
    CELLS.flat().map((vertex) => POINTS[vertex]),
    [
      [0, 1, 2, 3],
      [4, 5, 6],
      [7, 8, 9],
    ],
  ],
  ["Merged 1 duplicate vertex.", [...POINTS, [1, 1 + 1e-12]], CELLS.with(2, [1, 5, 6])],
  ["counting from 1, not from 0", POINTS, CELLS.map((cell) => cell.map((vertex) => vertex + 1))],
  ["Dropped the constant z = 3.", POINTS.map((point) => [...point, 3]), CELLS],
  ["plane of constant y", POINTS.map(([x, y]) => [x, 0, y]), CELLS],
  ["Kept the coordinates", POINTS.map(([x, y]) => [x + 5e5, y + 6e6]), CELLS],
])("repair: %s", (message, points, cells) => {
  const { mesh, repairs } = off(points, cells);
  expect(repairs).toEqual([expect.stringContaining(message)]);
  expect([vertexCount(mesh), mesh.boundaryEdges.length]).toEqual([6, 6]);
  expect(measureMesh(mesh).measure).toBeCloseTo(AREA, 10);
});

test("unlisted hanging nodes are added, on a slanted edge written with six digits too", () => {
  const { mesh, repairs } = off(
    [
      [0, 0],
      [1, 0],
      [2, 0],
      [0, 3],
      [2, 3],
      [3, 3],
      [1.333333, 1],
      [2.333333, 1],
    ],
    [
      [0, 1, 4, 3],
      [1, 2, 7, 6],
      [6, 7, 5, 4],
    ],
  );
  expect(repairs).toEqual(["Added 1 unlisted hanging node to the neighbouring cells."]);
  expect(mesh.boundaryEdges.length).toBe(7);
});

test("vertices that a tiny edge joins stay distinct", () => {
  const { mesh, repairs } = off([...POINTS, [1 - 2e-13, 0]], CELLS.with(0, [0, 6, 1, 4, 3]));
  expect([vertexCount(mesh), repairs]).toEqual([7, []]);
});

test.each([
  [/Cell 1 .* crosses or touches itself at \(0.5, 0.5\)/, POINTS, CELLS.with(0, [0, 1, 3, 4])],
  [/Cells 2 and 4 .* overlap/, POINTS, [...CELLS, [1, 2, 4]]],
  [/Cells 1 and 4 .* overlap/, [...POINTS, [0.2, 0.2], [0.6, 0.2], [0.4, 0.6]], [...CELLS, [6, 7, 8]]],
  [/Cells 1 and 4 .* overlap/, [...POINTS, [0.2, -1], [0.6, -1], [0.4, 0.6]], [...CELLS, [6, 7, 8]]],
  [/Cell 4 .* has no area/, POINTS, [...CELLS, [0, 1, 2]]],
])("%s is refused and shown", (message, points, cells) => {
  expect(() => off(points, cells)).toThrow(
    expect.objectContaining({ message: expect.stringMatching(message), place: { outlines: expect.any(Array) } }),
  );
});

const nested = (depth) =>
  depth === 0 ? mat.matrix("", [[1]]) : mat.cells(depth === 30 ? "elem" : "", [nested(depth - 1)]);
test.each([
  ["a.off", "", "is empty"],
  ["a.off", TEXTS["a.off"].replace("1 5 4", "1 5 9"), "Cell 3 (counting from 1) uses vertex 9"],
  ["a.off", TEXTS["a.off"].replace("6 3", "999999999 3"), "Line 2: 999999999 vertices cannot fit"],
  ["a.off", TEXTS["a.off"].replace("6 3", "6 2"), "more faces follow"],
  ["a.off", TEXTS["a.off"].replaceAll("\n", "\r\n").replace("1.5", "nan"), 'Line 8: a vertex is expected, not "nan"'],
  ["a.off", TEXTS["a.off"].replace("1.5 0.0", "1.5 1.0"), "not flat"],
  ["a.vtk", TEXTS["a.vtk"].replace("9\n5\n7", "10\n5\n7"), "has no volume"],
  ["a.node", TRIANGLE.node, "together with its .ele file"],
  ["a.mat", "MATLAB 7.3 MAT-file".padEnd(600), "save('mesh.mat', '-v7')"],
  ["a.mat", mat.file(mat.matrix("stiffness", [[1]])), 'variables ("stiffness")'],
  ["a.mat", mat.file(nested(30)), "nested more than 16 deep"],
  ["a.mat", mat.file(mat.packed(Buffer.concat([mat.matrix("node", POINTS), Buffer.alloc(3e7)]))), "unpack to over"],
  ["a.vtu", binaryVtu({ place: "raw", isPacked: true, payload: () => Buffer.alloc(1e7) }), "unpack to over"],
  ["a.vtu", `<VTKFile>${"<a>".repeat(500)}${"</a>".repeat(500)}</VTKFile>`, "nested at most 100 deep"],
  ["a.json", '{"vertices": [1,\n,]}', 'broken at line 2: ","'],
  ["a.json", `{"vertices": ${"[".repeat(1e5)}`, "nested more than 100 deep"],
  ["a.stl", "solid", "format is not known"],
])("bad file %# is refused with its cause", (name, content, message) => {
  expect(() => read(name, content)).toThrow(message);
});

const SVG =
  '<svg xmlns="http://www.w3.org/2000/svg"><g transform="translate(5 5) scale(2)"><path d="M0 0h100v50H0z"/><circle cx="25" cy="15" r="10"/></g></svg>';
const FUZZED = [
  ...ALL,
  ["a.node", TRIANGLE.node],
  ["a.ele", TRIANGLE.ele],
  ["a.svg", SVG],
  ["a.csv", "x,y\n0,0\n1,0\n1,1\n"],
  ["a.json", JSON.stringify({ vertices: POINTS, cells: CELLS })],
];

test.each(FUZZED)("damage to %s ends in a mesh or a one-line error", (name, content) => {
  const bytes = Buffer.from(content);
  const place = fc.nat(bytes.length - 1);
  const wild = fc.constantFrom("2147483647", "-1", "1e300", "99999999999999999999", "0", "0.5", "\xff\xff\xff\x7f", "");
  const damaged = fc.oneof(
    place.map((end) => bytes.subarray(0, end)),
    fc.tuple(place, fc.nat(255)).map(([at, byte]) => Uint8Array.from(bytes).with(at, byte)),
    fc
      .tuple(place, wild, fc.nat(4))
      .map(([at, text, gone]) =>
        Buffer.concat([bytes.subarray(0, at), Buffer.from(text, "latin1"), bytes.subarray(at + gone)]),
      ),
  );
  const survives = (input) => {
    try {
      if (/svg|csv/.test(name)) return importOutlines(file(name, input)).outlines.flat().every(Number.isFinite);
      return (
        measureMesh(importMesh([file(name, input), file("b.node", TRIANGLE.node), file("b.ele", TRIANGLE.ele)]).mesh)
          .measure > 0
      );
    } catch (error) {
      if (error instanceof InputError) return !error.message.includes("\n");
      throw error;
    }
  };
  fc.assert(fc.property(damaged, survives), { seed: 4, numRuns: 400, endOnFailure: true });
});

test.each(WRITABLE)("a mesh written as %s reads back to the last digit", (extension) => {
  // Gmsh holds no pentagons, which a cut along an arc makes in any family.
  const [family, shape] = extension.startsWith("msh") ? ["distorted-quad", "l-shape"] : ["voronoi", "annulus"];
  const mesh = generateMesh(
    { family, n: 5 },
    domains.find(({ id }) => id === shape),
  );
  const back = read(
    `a.${extension}`,
    Buffer.concat([...writerFor(`a.${extension}`)(mesh)].map((piece) => Buffer.from(piece))),
  );
  expect([back.mesh.points, back.mesh.cellVertices, back.repairs]).toEqual([mesh.points, mesh.cellVertices, []]);
  if (extension === "json") expect(back.mesh).toEqual(mesh);
});

test("an SVG drawing becomes an upright domain with its holes", () => {
  const { outlines } = importOutlines(file("a.svg", SVG));
  const [outer, hole] = domainFromOutlines(outlines).loops.map((loop) => loop.flatMap(({ at }) => at));
  expect(signedArea(outer)).toBeCloseTo(0.5, 12);
  expect(signedArea(hole) / (-Math.PI * 0.01)).toBeCloseTo(1, 1);
  expect(Math.max(...hole.filter((_, i) => i % 2))).toBeCloseTo(0.45, 6);
});

test.each([
  "0 0\n2 0\n2 1.5\n",
  "x,y\r\n0,0\r\n2,0\r\n\r\n2,1.5\r\n0,0\r\n",
  "NACA 0012\n0;0\n2;0\n2;1,5",
  '"0","0"\n"2","0"\n"2","1.5"',
  "0\t0\n2\t0\n2\t1,5",
  "(0, 0)\n(2, 0)\n(2, 1.5)",
  "name,Y (m),x\n-,m,m\na,0,0\nb,0,2\nc,1.5,2",
  "0 0 0\n2 0 0\n2 1,5 0",
])("the point list %j is a triangle", (text) => {
  expect(importOutlines(file("a.csv", text)).outlines).toEqual([[0, 0, 2, 0, 2, 1.5]]);
});

test.each(["x,y\nNaN,0\n2,0\n2,1\n0,1", "#N/A;0\n2;n/a\n2;1\n0;1", "0,0\n2,5,0,5\n2,1"])(
  "the point list %j is refused at its bad row",
  (text) => {
    expect(() => importOutlines(file("a.csv", text))).toThrow(/Line [12]: a point/);
  },
);

test("JSON may have comments and trailing commas", () => {
  expectSample(
    read(
      "a.json",
      `// a mesh\n{"vertices": ${JSON.stringify(POINTS)}, /* three */ "cells": ${JSON.stringify(CELLS)},}`,
    ),
  );
});

test("a dense outline is thinned and keeps its shape", () => {
  const text = Array.from({ length: 5000 }, (_, k) =>
    [Math.cos, Math.sin].map((f) => f((2 * Math.PI * k) / 5000)),
  ).join("\n");
  const { outlines, repairs } = importOutlines(file("a.csv", text));
  expect(repairs).toEqual([expect.stringMatching(/^Thinned 5000 points to \d{3},/)]);
  expect(signedArea(outlines[0])).toBeCloseTo(Math.PI, 2);
});
