// The standard cells, by their corners. The first corners run counter-clockwise seen from the others, as in Gmsh.
type Loops = readonly (readonly number[])[];

/** The low and the high face along each axis in turn, where corner i + 2j + 4k is i, j and k steps along the axes. */
const CUBE_FACES = ["0462", "1375", "0154", "2673", "0231", "4576"].map((face) => Array.from(face, Number));

export const cubeFaces = (corners: readonly number[]): number[][] =>
  CUBE_FACES.map((face) => face.map((i) => corners[i]));

/** The walls, the floor and the lid between two loops that run counter-clockwise seen from above. */
export function prismFaces(floor: number[], lid: number[]): number[][] {
  const walls = floor.map((vertex, i) => {
    const next = (i + 1) % floor.length;
    return [vertex, floor[next], lid[next], lid[i]];
  });
  return [...walls, floor.toReversed(), lid];
}

/** A tetrahedron has 4 corners and a pyramid 5. Any even number from 6 is a prism, which with 8 is a hexahedron. */
export function standardFaces(corners: readonly number[]): number[][] {
  if (corners.length > 5) return prismFaces(corners.slice(0, corners.length / 2), corners.slice(corners.length / 2));
  const floor = corners.slice(0, -1);
  return [
    floor.toReversed(),
    ...floor.map((vertex, i) => [vertex, floor[(i + 1) % floor.length], corners[floor.length]]),
  ];
}

export const faceKey = (loop: readonly number[]): string => String(loop.toSorted((a, b) => a - b));

/** The corners of a tetrahedron, pyramid, wedge or hexahedron, and nothing for any other cell. */
export function standardCorners(loops: Loops): number[] | undefined {
  const vertices = [...new Set(loops.flat())];
  const floorSize = { 4: 3, 5: 4, 6: 3, 8: 4 }[vertices.length];
  const floor = loops.find((loop) => loop.length === floorSize)?.toReversed();
  if (!floor) return undefined;
  const others = vertices.filter((vertex) => !floor.includes(vertex));
  const above = (vertex: number): number =>
    loops.flatMap((loop) => loop.filter((other, i) => loop.at(i - 1) === vertex && others.includes(other)))[0];
  const corners = [...floor, ...(others.length === 1 ? others : floor.map(above))];
  const keys = (faces: Loops): string => faces.map(faceKey).sort().join(" ");
  return keys(standardFaces(corners)) === keys(loops) ? corners : undefined;
}
