// The problem that a scene poses on its mesh, with every default filled in, as plain data.
import { distanceBetween } from "../mesh/plane/geometry";
import { areaVector } from "../mesh/volume/space";
import { type AnyMesh, verticesOfFace } from "../mesh/volume/volume-mesh";
import type { Method } from "../problem/method";
import type { Scene } from "./schema";
import { conditionOf, dataTexts, exactTexts, exampleOf, orderOf, parameterValue } from "./setup";

/** Who gave a value. */
export type Source = "scene" | "example" | "default";

export interface ValueInForce {
  id: string;
  value: number | string;
  source: Source;
}

export interface PartInForce {
  name: string;
  /** The number of its edges, or in space of its faces. */
  facets: number;
  /** Its length, or in space its area. */
  measure: number;
  /** The corners of the box round it. */
  low: number[];
  high: number[];
  /** The part that faces infinity has none. */
  kind?: string;
  source: Source;
  /** The data that the condition takes. Under an exact solution there are none, as it gives them all. */
  values: ValueInForce[];
}

export interface ProblemInForce {
  method: string;
  example: string;
  order: number;
  parameters: ValueInForce[];
  /** If there is an exact solution, all data are derived from it. */
  exact: ValueInForce[];
  /** Those that belong to no boundary part. */
  data: ValueInForce[];
  parts: PartInForce[];
  /** Point loads and supports, if there are any. */
  points?: Scene["points"];
}

type Table = Readonly<Record<string, unknown>> | undefined;

function sourceOf(keys: string[], scene: Table, example: Table): Source {
  const has = (table: Table): boolean => keys.some((key) => !!table && Object.hasOwn(table, key));
  return has(scene) ? "scene" : has(example) ? "example" : "default";
}

/** The ids of the data that a kind of condition takes. A part's own value replaces the first. */
export function dataOfKind(method: Method, kind: string | undefined): string[] {
  const { datum, otherData = [] } = method.conditions.find(({ id }) => id === kind) ?? {};
  return datum === undefined ? [] : [datum, ...otherData];
}

export function problemInForce(scene: Scene, method: Method, mesh: AnyMesh): ProblemInForce {
  const example = exampleOf(scene, method);
  const exact = exactTexts(scene, method);
  const texts = dataTexts(scene, method);
  const datum = (id: string): ValueInForce => ({
    id,
    value: texts[id],
    source: sourceOf([id], scene.data, example.data),
  });
  const onBoundary = method.conditions.flatMap(({ id }) => dataOfKind(method, id));
  const parts = extentsOf(mesh).map((extent): PartInForce => {
    if (extent.name === method.openPart) return { ...extent, source: "default", values: [] };
    const { kind, value } = conditionOf(scene, method, extent.name);
    const source = sourceOf([extent.name, "*"], scene.conditions, example.conditions);
    const values = (exact ? [] : dataOfKind(method, kind)).map((id, i) =>
      i === 0 && value !== undefined ? { id, value, source } : datum(id),
    );
    return { ...extent, kind, source, values };
  });
  return {
    method: scene.method,
    example: example.id,
    order: orderOf(scene, method),
    parameters: method.parameters.map((parameter) => {
      const value = parameterValue(scene, method, parameter);
      return { id: parameter.id, value, source: sourceOf([parameter.id], scene.parameters, example.parameters) };
    }),
    exact: Object.entries(exact ?? {}).map(([id, value]) => ({
      id,
      value,
      source: sourceOf([id], scene.exact, example.exact),
    })),
    data:
      exact && method.source === undefined
        ? []
        : method.data.flatMap(({ id }) => (onBoundary.includes(id) ? [] : datum(id))),
    parts,
    ...(scene.points?.length && { points: scene.points }),
  };
}

type Extent = Pick<PartInForce, "name" | "facets" | "measure" | "low" | "high">;

function extentsOf(mesh: AnyMesh): Extent[] {
  const { points, dimension } = mesh;
  const corner = (value: number): number[] => Array(dimension).fill(value);
  const extents = mesh.partNames.map((name) => ({
    name,
    facets: 0,
    measure: 0,
    low: corner(Infinity),
    high: corner(-Infinity),
  }));
  const add = (extent: Extent, vertices: Int32Array, measure: number): void => {
    extent.facets++;
    extent.measure += measure;
    for (const vertex of vertices) {
      for (let axis = 0; axis < dimension; axis++) {
        extent.low[axis] = Math.min(extent.low[axis], points[dimension * vertex + axis]);
        extent.high[axis] = Math.max(extent.high[axis], points[dimension * vertex + axis]);
      }
    }
  };
  if (mesh.dimension === 2) {
    for (const edge of mesh.boundaryEdges) {
      const ends = mesh.edgeVertices.subarray(2 * edge, 2 * edge + 2);
      add(extents[mesh.edgeParts[edge]], ends, distanceBetween(points, ends[0], ends[1]));
    }
  } else {
    for (const face of mesh.boundaryFaces) {
      const loop = verticesOfFace(mesh, face);
      add(extents[mesh.faceParts[face]], loop, Math.hypot(...areaVector(points, loop)));
    }
  }
  return extents.filter(({ facets }) => facets > 0);
}
