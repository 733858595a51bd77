// Meshes in MAT files, as mVEM, PolyMesher, VEMLab, the PDE Toolbox and the "50 lines" code save them.
import { InputError, quote } from "../../base/errors";
import { standardFaces } from "../volume/shapes";
import { boundsOf, longestSide, minus } from "../volume/space";
import { type MatValue, readMatFile } from "./mat-file";
import type { RawMesh } from "./raw";

const POINT_NAMES = [
  "node3",
  "node",
  "nodes",
  "vertices",
  "vertex",
  "verts",
  "coords",
  "coordinates",
  "coord",
  "points",
  "xy",
  "p",
  "v",
];
const CELL_NAMES = [
  "elem3",
  "elem",
  "element",
  "elements",
  "elems",
  "cells",
  "connect",
  "connectivity",
  "connectivitylist",
  "polygons",
  "faces",
  "triangles",
  "tri",
  "t",
  "f",
];

type Numbers = MatValue & { kind: "numbers" };

export function readMat(bytes: Uint8Array): RawMesh {
  const variables = readMatFile(bytes, (name) => [...POINT_NAMES, ...CELL_NAMES].includes(name.toLowerCase()));
  const scopes = [variables];
  for (const scope of scopes) {
    const find = (names: string[], fits: (value: MatValue) => boolean): [string, MatValue] | undefined =>
      names.flatMap((name) => [...scope].filter(([key, value]) => key.toLowerCase() === name && fits(value)))[0];
    const points = find(
      POINT_NAMES,
      (value) =>
        value.kind === "numbers" && Math.min(value.rows, value.cols) >= 2 && Math.min(value.rows, value.cols) <= 3,
    );
    const cells = find(
      CELL_NAMES,
      (value) => value.kind === "cells" || (value.kind === "numbers" && value.entries.length >= 3),
    );
    if (points && cells) return toRaw(points[1] as Numbers, ...cells);
    for (const value of scope.values()) if (value.kind === "struct") scopes.push(value.fields);
  }
  const found = variables.size > 0 ? quote([...variables.keys()].join(", ")) : "none";
  throw new InputError(
    `No mesh is among its variables (${found}): save the coordinates as "node" or "vertices", and the cells as "elem" or "elements".`,
  );
}

const rowsOf = ({ rows, cols, entries }: Numbers, isTransposed: boolean): number[][] =>
  Array.from({ length: isTransposed ? cols : rows }, (_, i) =>
    Array.from({ length: isTransposed ? rows : cols }, (_, j) => entries[isTransposed ? i * rows + j : j * rows + i]),
  );

function toRaw(coordinates: Numbers, name: string, list: MatValue): RawMesh {
  const byColumns = coordinates.cols > 3 || coordinates.rows === 2;
  const points = rowsOf(coordinates, byColumns).flatMap(([x, y, z = 0]) => [x, y, z]);
  if (list.kind === "cells") {
    const verticesIn = (entry: MatValue, i: number): number[] => {
      if (entry.kind === "numbers") return entry.entries;
      throw new InputError(`Entry ${i + 1} of ${quote(name)} is not a list of vertex numbers.`);
    };
    if (list.entries[0]?.kind !== "cells") return { points, cells: list.entries.map(verticesIn), base: 1 };
    const solids = list.entries.map((entry, i) => {
      if (entry.kind === "cells") return entry.entries.map((face) => verticesIn(face, i));
      throw new InputError(`Entry ${i + 1} of ${quote(name)} is not a cell array of faces.`);
    });
    return { points, cells: [], solids, base: 1 };
  }
  const matrix = list as Numbers;
  // A mesh has far more cells than a cell has vertices, unless it is tiny.
  const isTransposed =
    matrix.rows >= 3 &&
    (byColumns ? matrix.cols > matrix.rows || matrix.cols < 3 : matrix.cols > Math.max(4 * matrix.rows, 20));
  const rows = rowsOf(matrix, isTransposed);
  const bounds = boundsOf(points);
  const isFlat = Math.min(...minus(bounds.high, bounds.low)) <= 1e-6 * longestSide(bounds);
  if (!isFlat && [4, 8].includes(rows[0].length) && !/^(f|faces|polygons)$/i.test(name))
    return { points, cells: [], solids: rows.map(standardFaces), base: 1 };
  if (name === "t" && isTransposed && matrix.rows === 4) {
    return {
      points,
      cells: rows.map((row) => row.slice(0, 3)),
      regions: rows.map((row) => `region ${row[3]}`),
      base: 1,
    };
  }
  // A zero is padding, unless it stands where no padding can.
  const countsFromZero = rows.some((row) => row.some((vertex, j) => vertex === 0 && (j < 3 || row[j + 1] > 0)));
  return {
    points,
    cells: rows.map((row) => row.filter((vertex) => vertex > 0 || (countsFromZero && vertex === 0))),
    base: 1,
  };
}
