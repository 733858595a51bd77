import { describe, expect, test } from "vitest";
import { Matrix } from "../../src/linalg/dense/matrix";
import { maxAbs } from "../../src/linalg/dense/vector";
import { forEachEntry } from "../../src/linalg/sparse/sparse";
import { loadMethod, methods } from "../../src/methods/registry";
import { captureCell } from "../../src/microscope/capture";
import { faceSamplerOf } from "../../src/microscope/face-sheets";
import { Microscope } from "../../src/microscope/inspect";
import { matricesOf } from "../../src/microscope/matrices";
import { matrixText } from "../../src/microscope/matrix-text";
import { modesOf } from "../../src/microscope/spectrum";
import { parseScene } from "../../src/scene/schema";
import { solve } from "../../src/scene/solve";
import { Assembler } from "../../src/vem/assembly/assembler";
import { blockDiagonal } from "../../src/vem/assembly/forms";

const MESH = { family: "cvt", n: 3 };
const SQUARE = { vertices: [0, 0, 1, 0, 1, 1, 0, 1], cellSizes: [4], cells: [0, 1, 2, 3] };
const HEXAGON = {
  vertices: [0, 0, 0.5, 0.2, 1, 0, 1.1, 0.9, 0.5, 1.2, 0, 0.9],
  cellSizes: [6],
  cells: [0, 1, 2, 3, 4, 5],
};

function expectClose(actual, expected, tolerance = 1e-9) {
  expect([actual.rows, actual.cols]).toEqual([expected.rows, expected.cols]);
  expect(maxAbs(actual.scaled(1).add(expected, -1).data)).toBeLessThanOrEqual(tolerance * maxAbs(expected.data));
}

const countOf = (modes, wanted) => modes.filter(({ kind }) => kind === wanted).length;

async function matricesOn(scene, name, cell = 0) {
  const capture = await captureCell(scene, cell);
  return matricesOf(capture, capture.unknowns.find((unknown) => unknown.name === name) ?? capture.unknowns[0]);
}

/** An ordinary solve's systems, as far as they are wanted. */
async function assembledSystems(scene, count) {
  const systems = [];
  class Watching extends Assembler {
    assemble(...args) {
      systems.push({ ...super.assemble(...args), layout: args[0], mesh: this.cells.mesh });
      if (systems.length === count) throw systems;
      return systems.at(-1);
    }
  }
  await solve(scene, { assemblerFor: (...args) => new Watching(...args) }).catch((thrown) => {
    if (thrown !== systems) throw thrown;
  });
  return systems;
}

/** The sum of some blocks of a sparse matrix, over the given DOFs. */
function blocksOver({ pattern, values }, blocks, dofs) {
  const result = new Matrix(dofs.length, dofs.length);
  const sizes = Array.from(pattern.offsets.subarray(1), (end, b) => (end - pattern.offsets[b]) ** 2);
  const owners = sizes.flatMap((size, b) => Array(size).fill(b));
  let entry = 0;
  forEachEntry({ pattern, values }, (i, j, value) => {
    if (blocks.includes(owners[entry++])) result.increase(dofs.indexOf(i), dofs.indexOf(j), value);
  });
  return result;
}

async function expectAsAssembled(scene) {
  const { systems: names = [""] } = await loadMethod(scene.method);
  const systems = await assembledSystems(scene, names.length);
  expect(systems).toHaveLength(names.length);
  for (const [system, { matrix, mesh }] of systems.entries()) {
    const count = mesh.cellOffsets.length - 1;
    for (const cell of [0, count - 1]) {
      const capture = await captureCell(scene, cell, system);
      const isPatch = capture.dofs.length > matrix.pattern.offsets[cell + 1] - matrix.pattern.offsets[cell];
      expectClose(capture.matrix, blocksOver(matrix, isPatch ? [cell, count + cell] : [cell], capture.dofs), 1e-13);
      expect(capture.unknowns.length).toBeGreaterThan(0);
      for (const unknown of capture.unknowns) expectSound(capture, unknown, isPatch);
    }
  }
}

/** The orders of the polyharmonic methods depend on the power of the Laplacian. */
function parametersFor(method, order) {
  const power = { "polyharmonic-conforming": "p", "polyharmonic-nonconforming": "m" }[method];
  return power && { [power]: order === 1 ? 1 : order > 5 ? 3 : 2 };
}

test.each([
  ["poisson", 3, { reaction: "2", stabilisation: "diagonal" }],
  ["poisson", 2, { stabilisation: "tangential" }],
  ["darcy-mixed", 2, { variant: "thesis", permeability: "2; 1; 1; 3" }],
  ["elasticity", 2, { stabilisation: "trace" }],
  ["polyharmonic-conforming", 4, { p: 2, t: 1 }],
])("%s at order %i with %j shows the matrices that are assembled", (method, order, parameters) =>
  expectAsAssembled({ method, order, parameters, mesh: MESH }),
);

test("a curved cell has its arcs, and the matrices that are assembled", async () => {
  const scene = parseScene({
    order: 2,
    parameters: { edges: "curved" },
    mesh: { family: "quad", n: 2, domain: "disc" },
  });
  await expectAsAssembled(scene);
  const { frame, sheets } = await new Microscope().inspect(scene, 0, { panel: "function" });
  const radii = frame.edges.find((edge) => edge.length > 2).map(([x, y]) => Math.hypot(x, y));
  expect(Math.max(...radii) - Math.min(...radii)).toBeLessThan(1e-12);
  expect(sheets.source).toBe("solved");
});

test.each(methods.filter(({ hasVolume }) => hasVolume).map(({ id }) => id))(
  "%s shows the matrices and the DOFs of a polyhedron",
  async (method) => {
    const { orders, examples } = await loadMethod(method, 3);
    for (const order of orders.slice(0, 2)) {
      const parameters = parametersFor(method, order);
      const scene = parseScene({ method, order, parameters, mesh: { ...examples[0].mesh, n: 2 } });
      await expectAsAssembled(scene);
      const { frame, dofs, matrices, modes } = await new Microscope().inspect(scene, 0, { panel: "modes" });
      expect([frame.dimension, dofs.length, modes.length]).toEqual([3, matrices[0].rows, matrices[0].rows]);
    }
  },
);

test.each([
  ["poisson", 1, {}],
  ["poisson", 3, {}],
  ["polyharmonic-nonconforming", 2, { m: 1 }],
])(
  "on a polyhedron, %s at order %i draws a polynomial's traces as the polynomial",
  async (method, order, parameters) => {
    const { unknowns } = await captureCell({ method, order, parameters, mesh: { family: "nonconvex3d", n: 1 } }, 0);
    const { dofsOfBasis, value } = unknowns[0].element;
    // Moments on the faces go up to one degree less.
    const count = value.cell.basis.count(method === "poisson" ? order : order - 1);
    const dofs = dofsOfBasis.apply(Array.from({ length: dofsOfBasis.cols }, (_, a) => (a < count ? Math.cos(a) : 0)));
    const { virtual, difference } = faceSamplerOf(unknowns[0])([...dofs]);
    expect(maxAbs(virtual.values[0])).toBeGreaterThan(1);
    expect(maxAbs(difference.values[0])).toBeLessThan(1e-9);
  },
);

describe.each(methods.map(({ id }) => id))("%s", (id) => {
  test("shows the matrices that are assembled, for every order, system and unknown", async () => {
    for (const order of (await loadMethod(id)).orders)
      await expectAsAssembled({ method: id, order, parameters: parametersFor(id, order), mesh: MESH });
  });

  test("draws a basis function and a mode of every unknown", async () => {
    const scene = parseScene({ method: id, mesh: MESH });
    const microscope = new Microscope();
    for (const unknown of (await microscope.inspect(scene, 1, { panel: "shape" })).unknowns) {
      for (const panel of ["function", "modes"]) {
        const { sheets, dofs, matrices } = await microscope.inspect(scene, 1, { panel, unknown });
        expect(dofs).toHaveLength(matrices[0].rows);
        expect(dofs.flatMap(({ at }) => at).every(Number.isFinite)).toBe(true);
        expect(Math.max(...sheets.virtual.values.map(maxAbs))).toBeGreaterThan(0);
        expect(Math.max(...sheets.difference.values.map(maxAbs))).toBeLessThan(Infinity);
      }
    }
  });
});

function expectSound(capture, unknown, isPatch) {
  const matrices = matricesOf(capture, unknown);
  const { D, B, G, projector, consistency, stabilisation } = matrices;
  if (!capture.cell.isCurved) {
    expectClose(B.times(D), G);
    expectClose(projector.times(D), Matrix.identity(D.cols), 1e-8);
  }
  expectClose(G.times(projector), B);
  const block = Matrix.from(consistency.rows, consistency.rows, (i, j) =>
    capture.matrix.get(unknown.rows[i], unknown.rows[j]),
  );
  expectClose(consistency.scaled(1).add(stabilisation), block, 1e-14);
  if (isPatch || capture.cell.isCurved) return;
  // The split is right if the stabilisation is blind to polynomials, and all that sees the rest of the space.
  const polynomials = blockDiagonal(D, unknown.space.copies ?? 1);
  expect(maxAbs(stabilisation.times(polynomials).data)).toBeLessThanOrEqual(1e-9 * maxAbs(block.data) * maxAbs(D.data));
  if (maxAbs(block.data) === 0 || !capture.isStabilised) return;
  expect(countOf(modesOf(matrices), "spurious")).toBe(0);
  if (D.rows > D.cols) expect(maxAbs(stabilisation.data)).toBeGreaterThan(0);
}

test("the unit square has the textbook's matrices at order 1", async () => {
  const { consistency, stabilisation } = await matricesOn({ mesh: SQUARE, order: 1 });
  expectClose(
    consistency,
    Matrix.from(4, 4, (i, j) => [0.5, 0, -0.5, 0][(i - j + 4) % 4]),
  );
  expectClose(
    stabilisation,
    Matrix.from(4, 4, (i, j) => (-1) ** (i + j) / 4),
  );
});

test.each([
  ["poisson", 1, {}, 1, 3],
  ["poisson", 2, { form: "elliptic" }, 1, 7],
  ["poisson", 6, { form: "elliptic" }, 1, 23],
  ["elasticity", 1, {}, 3, 6],
  ["stokes-nonconforming", 1, {}, 2, 6],
  ["plate-obstacle", undefined, {}, 3, undefined],
  ["darcy-mixed", 0, {}, 0, 4],
  ["stokes-pseudostress", 0, { variant: "l2" }, 1, 8],
])(
  "%s at order %s has its kernel, and spurious modes with no stabilisation",
  async (method, order, parameters, kernel, spurious) => {
    const matrices = await matricesOn({ method, order, parameters, mesh: HEXAGON });
    expect(["kernel", "spurious"].map((kind) => countOf(modesOf(matrices), kind))).toEqual([kernel, 0]);
    const bare = modesOf(matrices, 0);
    expect(["kernel", "spurious"].map((kind) => countOf(bare, kind))).toEqual([
      kernel,
      spurious ?? matrices.D.rows - matrices.D.cols,
    ]);
  },
);

test("with weight 0 the hourglass mode appears, although the solve fails", async () => {
  const scene = { order: 1, parameters: { scale: 0 }, conditions: { "*": { kind: "neumann" } }, mesh: SQUARE };
  await expect(solve(scene)).rejects.toThrow("singular");
  const modes = modesOf(await matricesOn(scene));
  expect(modes.map(({ kind }) => kind)).toEqual(["kernel", "spurious", "consistency", "consistency"]);
  expectClose(Matrix.fromRows([modes[1].dofs]), Matrix.fromRows([[0.5, -0.5, 0.5, -0.5]]));
});

test("a cell that is not there, or is too large, is refused", async () => {
  await expect(captureCell({ mesh: SQUARE }, 1)).rejects.toThrow("The mesh has no cell 2: choose from 1 to 1.");
  const corners = Array.from({ length: 200 }, (_, i) => i);
  const vertices = corners.flatMap((i) => [Math.cos((Math.PI * i) / 100), Math.sin((Math.PI * i) / 100)]);
  await expect(captureCell({ order: 4, mesh: { vertices, cellSizes: [200], cells: corners } }, 0)).rejects.toThrow(
    "has 806 DOFs",
  );
});

test("a matrix is written for MATLAB, NumPy and LaTeX", () => {
  const matrix = { id: "G", rows: 2, cols: 2, data: Float64Array.of(1 / 3, -2, 1e-17, 2.5e-7), noise: 1e-14 };
  expect(matrixText(matrix, "MATLAB")).toBe("G = [\n  0.3333333333333333, -2;\n  1e-17, 2.5e-7\n];");
  expect(matrixText(matrix, "NumPy")).toBe(
    "G = np.array([\n    [0.3333333333333333, -2],\n    [1e-17, 2.5e-7],\n], dtype=float)",
  );
  expect(matrixText(matrix, "LaTeX")).toBe(
    "\\left[\\begin{array}{rr}\n  0.3333 & -2 \\\\\n  0 & 2.5 \\cdot 10^{-7}\n\\end{array}\\right]",
  );
});
