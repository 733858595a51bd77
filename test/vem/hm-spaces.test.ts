import { describe, expect, test } from "vitest";
import { cholesky } from "../../src/linalg/dense/dense-solve";
import { Matrix } from "../../src/linalg/dense/matrix";
import { maxAbs, seededRandom } from "../../src/linalg/dense/vector";
import { rectangle } from "../../src/mesh/domain/domain";
import { generateMesh } from "../../src/mesh/plane/generate/generate";
import { plateEnergy } from "../../src/methods/common/plates";
import { Layout } from "../../src/vem/assembly/layout";
import { Cells } from "../../src/vem/geometry/cells";
import { conforming } from "../../src/vem/spaces/conforming";
import { nonconforming } from "../../src/vem/spaces/nonconforming";

const cells = new Cells(generateMesh({ family: "nonconvex", n: 2 }, rectangle(0, 0, 1, 1)), 8);
const { vertexSizes } = cells;

describe.each([
  ["C¹ of order 2", 2, conforming(2, 2, { vertexSizes, anchor: "boundary" })],
  ["C¹ of order 4", 2, conforming(2, 4, { vertexSizes, energy: plateEnergy(0.3) })],
  ["C² of order 5", 3, conforming(3, 5, { vertexSizes })],
  ["nonconforming H¹ of order 3", 1, nonconforming(1, 3, { anchor: "boundary" })],
  ["nonconforming H² of order 4", 2, nonconforming(2, 4)],
])("%s", (_, m, space) => {
  test("projects polynomials onto themselves", () => {
    for (const cell of cells) {
      const { ritz, dofsOfBasis } = space.on(cell);
      const defect = ritz.components[0].times(dofsOfBasis).add(Matrix.identity(dofsOfBasis.cols), -1);
      expect(maxAbs(defect.data)).toBeLessThan(1e-10);
    }
  });

  test("has the polynomials of degree below m as its kernel, and no more", () => {
    const element = space.on(cells.at(0));
    const stiffness = element.stiffness("diagonal");
    const kernel = element.dofsOfBasis.block(0, 0, element.size, (m * (m + 1)) / 2);
    const size = maxAbs(stiffness.data);
    expect(maxAbs(stiffness.times(kernel).data)).toBeLessThan(1e-11 * size);
    const lifted = stiffness.scaled(1 / size).add(kernel.times(kernel.transposed()));
    expect(cholesky(lifted.add(Matrix.identity(element.size), -1e-11))).toBeDefined();
  });

  test("has the same traces from both cells of an edge", () => {
    const layout = new Layout(cells.mesh, { u: space });
    const x = new Float64Array(layout.size).map(seededRandom(1));
    const traceFrom = (cell, edge, directions) => {
      const side = cell.sides.find(({ index }) => index === edge);
      return space
        .on(cell)
        .sidePolynomials(side, side.at([0.1, 0.7]), directions)
        .applyTransposed(layout.gather("u", cell.index, x));
    };
    for (const { index, neighbour } of cells.at(0).sides.filter((side) => side.neighbour >= 0)) {
      for (let order = 0; order < m; order++) {
        const directions = Array(order).fill([0.6, 0.8]);
        const [own, other] = [0, neighbour].map((cell) => traceFrom(cells.at(cell), index, directions));
        expect(maxAbs(own.map((value, p) => value - other[p]))).toBeLessThan(1e-12 * maxAbs(own));
      }
    }
  });
});
