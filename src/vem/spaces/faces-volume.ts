// The DOFs of the H^m-nonconforming space on polyhedra, and a polyhedron as the hierarchy of faces that carry them.
import { invert } from "../../linalg/dense/dense-solve";
import { Matrix } from "../../linalg/dense/matrix";
import type { Face as MeshFace, SpaceEdge } from "../geometry/face";
import { gauss } from "../geometry/gauss";
import type { Polyhedron } from "../geometry/polyhedron";
import type { Rule } from "../geometry/quadrature";
import { multiIndices, type Vector } from "../polynomials/derivatives";
import { monomialsAt, polynomialCount } from "../polynomials/monomials";
import type { Face, FaceHierarchy, MomentGroup } from "./faces";
import { directionalDerivative, raised } from "./hm-dofs";
import { cellMoment, type Dof, type Space, type Vertex, valueAtPoints } from "./space";

/** An edge or a face with its test polynomials, which are the scaled monomials along it. */
interface Carrier {
  measure: number;
  size: number;
  normals: readonly Vector[];
  /** `tests` has a row for each test polynomial and a column for each point. */
  sample(exactness: number, degree: number): Rule & { tests: Matrix };
}

const edgeCarrier = (edge: SpaceEdge): Carrier => ({
  measure: edge.length,
  size: edge.length,
  normals: edge.normals,
  sample(exactness, degree) {
    const rule = edge.rule(gauss((exactness >> 1) + 1));
    return { ...rule, tests: monomialsAt([0.5, 1], 0, [rule.nodes], degree) };
  },
});

const faceCarrier = (face: MeshFace): Carrier => ({
  measure: face.measure,
  size: Math.sqrt(face.measure),
  normals: [face.normal],
  sample(exactness, degree) {
    const rule = face.rule(exactness);
    const { centroid, diameter } = face.flat;
    return { ...rule, tests: monomialsAt([...centroid, 1 / diameter, 0, 0, 1 / diameter], 0, rule.flat, degree) };
  },
});

/** A face of codimension j has the moments of each normal derivative of order s ≤ m − j up to degree k − 2m + j + s. */
function groupsOf(m: number, k: number, j: number): MomentGroup[] {
  const groups: MomentGroup[] = [];
  for (let s = 0, offset = 0; s <= m - j; s++) {
    for (const { axes } of multiIndices(s, j)) {
      const count = polynomialCount(k - 2 * m + j + s, 3 - j);
      groups.push({ normals: axes, count, offset });
      offset += count;
    }
  }
  return groups;
}

const sizeOf = (groups: readonly MomentGroup[]): number => groups.reduce((sum, { count }) => sum + count, 0);

export function declareVolumeDofs(m: number, k: number): Omit<Space<never, Polyhedron>, "id" | "on"> {
  const dofsOf = <Site>(j: number, symbol: string, carrierOf: (site: Site) => Carrier): Dof<Site>[] =>
    groupsOf(m, k, j).flatMap(({ normals, count }) =>
      Array.from({ length: count }, (_, i) => ({
        kind: normals.length === 0 ? "moment" : "normal-derivative",
        normals,
        test: i,
        label: `${raised("h", normals.length)}\\tfrac{1}{|${symbol}|}\\int_${symbol} m_{${i}}\\,${normals.map((n) => (j === 1 ? "\\partial_n " : `\\partial_{n_${n + 1}} `)).join("")}v`,
        functional(site) {
          const carrier = carrierOf(site);
          const { points, weights, tests } = carrier.sample(2 * k + 4, k - m);
          const scale = carrier.size ** normals.length / carrier.measure;
          const directions = normals.map((n) => carrier.normals[n]);
          return directionalDerivative(
            points,
            directions,
            Array.from(weights, (w, p) => scale * w * tests.get(i, p)),
          );
        },
      })),
    );
  const value: Dof<Vertex> = {
    kind: "value",
    label: "v",
    functional: ({ point }) => valueAtPoints(point.map((x) => [x])),
  };
  return {
    components: 1,
    vertexDofs: m === 3 ? [value] : [],
    edgeDofs: dofsOf(2, "e", edgeCarrier),
    faceDofs: dofsOf(1, "F", faceCarrier),
    cellDofs: Array.from({ length: polynomialCount(k - 2 * m, 3) }, (_, a) => cellMoment(a, k - 2 * m)),
  };
}

export function polyhedronFaces(m: number, k: number): (cell: Polyhedron) => FaceHierarchy {
  const [ofFaces, ofEdges] = [groupsOf(m, k, 1), groupsOf(m, k, 2)];
  const [perVertex, perEdge, perFace] = [Number(m === 3), sizeOf(ofEdges), sizeOf(ofFaces)];
  const inner = polynomialCount(k - 2 * m, 3);

  return (cell) => {
    const { basis, vertices, edgeNumbers, mesh } = cell;
    const moments = (carrier: Carrier, groups: MomentGroup[]): Omit<Face, "facets" | "firstDof"> => {
      const { points, weights, tests } = carrier.sample(2 * k - m, k - m);
      const weighted = Matrix.from(tests.cols, tests.rows, (p, i) => (tests.get(i, p) * weights[p]) / carrier.measure);
      const gram = tests.times(weighted);
      return {
        ...carrier,
        groups: groups.map((group) => ({
          ...group,
          inverseGram: group.count > 1 ? invert(gram.block(0, 0, group.count, group.count)) : undefined,
        })),
        means: basis.valuesAt(points, k).times(weighted).transposed(),
      };
    };
    const corners = (m === 3 ? cell.corners : []).map(
      (point, place): Face => ({
        measure: 1,
        size: 1,
        normals: [],
        facets: [],
        firstDof: place,
        groups: [{ normals: [], count: 1, offset: 0 }],
        means: basis
          .valuesAt(
            point.map((x) => [x]),
            k,
          )
          .transposed(),
      }),
    );
    const edges = (m > 1 ? cell.edges : []).map(
      (edge, place): Face => ({
        ...moments(edgeCarrier(edge), ofEdges),
        facets: (m === 3 ? [0, 1] : []).map((end) => ({
          face: corners[vertices.indexOf(mesh.edgeVertices[2 * edge.index + end])],
          outward: edge.tangent.map((t) => (end === 0 ? -t : t)),
        })),
        firstDof: perVertex * vertices.length + perEdge * place,
      }),
    );
    const firstOfFaces = perVertex * vertices.length + perEdge * edgeNumbers.length;
    const faces = cell.sides.map(
      ({ face, place }): Face => ({
        ...moments(faceCarrier(face), ofFaces),
        facets: (m > 1 ? face.flat.sides : []).map(({ outward: [s, t] }, i) => ({
          face: edges[edgeNumbers.indexOf(face.edges[i])],
          outward: face.tangents[0].map((first, axis) => s * first + t * face.tangents[1][axis]),
        })),
        firstDof: firstOfFaces + perFace * place,
      }),
    );
    const whole: Face = {
      measure: cell.measure,
      size: cell.diameter,
      normals: [],
      facets: cell.sides.map(({ outward, place }) => ({ face: faces[place], outward })),
      firstDof: firstOfFaces + perFace * faces.length,
      groups: [{ normals: [], count: inner, offset: 0 }],
      means: Matrix.identity(basis.count(k)).rowRange(0, inner),
    };
    return { levels: [[whole], faces, edges, corners], size: whole.firstDof + inner };
  };
}
