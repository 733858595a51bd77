// Runs a method's own solve up to the assembly of one of its systems, and takes one cell's share of it.
import { formatCount, InputError } from "../base/errors";
import { Matrix } from "../linalg/dense/matrix";
import type { SceneInput } from "../scene/schema";
import { type SolveOptions, solve } from "../scene/solve";
import { Assembler, type AssemblyOptions, type System } from "../vem/assembly/assembler";
import type { AnyLayout } from "../vem/assembly/layout";
import { LocalSystem } from "../vem/assembly/local-system";
import { hasMetStabilisation, notedProjector, type ProjectorSystem, recorded } from "../vem/assembly/recorder";
import { Cells } from "../vem/geometry/cells";
import type { Polytope } from "../vem/geometry/polytope";
import type { AnySpace, Element } from "../vem/spaces/space";

/** Past this the eigenvalues take seconds, and nobody can read the matrices. */
const MAX_INSPECTED_DOFS = 600;

export interface CapturedUnknown {
  name: string;
  space: AnySpace;
  element: Element<Polytope>;
  /** Missing if the element's functions are polynomials, which need no projector. */
  projection?: ProjectorSystem;
  /** Its rows in the local matrix: the cell's own DOFs, and then those of its neighbours if the matrix reaches them. */
  rows: number[];
}

export interface Capture {
  cell: Polytope;
  unknowns: CapturedUnknown[];
  /** For each row of the local matrix, its global DOF and the name of its unknown. */
  dofs: number[];
  names: string[];
  matrix: Matrix;
  /** The same with every stabilisation left out. */
  consistency: Matrix;
  /** Whether the form has a stabilisation, even one of weight zero. A convection term has none. */
  isStabilised: boolean;
}

/** Ends the solve. */
class Captured {
  constructor(readonly capture: Capture) {}
}

type CellWork<Name extends string> = (cell: Polytope, local: LocalSystem<Name>) => void;

/** Builds the cell afresh. Its matrix includes the blocks that the method fills in while it is on the cell. */
function buildOnce<Name extends string>(
  cells: Cells<Polytope>,
  index: number,
  layout: AnyLayout<Name>,
  { blocks = [], facets }: AssemblyOptions,
  onCell: CellWork<Name>,
): Omit<Capture, "consistency"> {
  const cell = new Cells<Polytope>(cells.mesh, cells.dataDegree).at(index);
  const local = new LocalSystem(layout, index);
  const before = blocks.map(({ matrix }) => matrix);
  onCell(cell, local);
  const { offsets, indices } = layout.pattern;
  const own = { dofs: indices.subarray(offsets[index], offsets[index + 1]), matrix: local.matrix };
  const onSides = (facets?.blocks.blocks ?? []).flatMap(({ dofs }, block) =>
    facets && cell.sides.some((side) => side.index === facets.blocks.facets[block])
      ? [{ dofs, ...facets.blocks.build(block, true, facets.onFacet) }]
      : [],
  );
  const parts = [own, ...onSides, ...blocks.filter(({ matrix }, i) => matrix !== before[i])];
  const dofs = [...new Set(parts.flatMap((part) => Array.from(part.dofs)))];
  const matrix = new Matrix(dofs.length, dofs.length);
  for (const part of parts) {
    const places = Array.from(part.dofs, (dof) => dofs.indexOf(dof));
    for (const [i, row] of places.entries())
      for (const [j, col] of places.entries()) matrix.increase(row, col, part.matrix.get(i, j));
  }
  // The extra unknowns that follow all others count as the last one's.
  const names = dofs.map((dof) => layout.names.findLast((name) => dof >= layout.range(name)[0]) as string);
  const unknowns = layout.names.flatMap((name): CapturedUnknown[] => {
    const space = layout.spaces[name];
    if (layout.dofsOf(name, index).length === 0 || space.sharedDofs) return [];
    const element = space.on(cell);
    const rows = names.flatMap((other, row) => (other === name ? [row] : []));
    return [{ name, space, element, projection: notedProjector(element.dofsOfBasis), rows }];
  });
  return { cell, unknowns, dofs, names, matrix, isStabilised: hasMetStabilisation() };
}

/** Assembles and solves as usual until it comes to the wanted system. */
class RecordingAssembler extends Assembler<Polytope> {
  override readonly isWatched = true;
  wanted = { cell: 0, system: 0 };
  private assembled = 0;

  override assemble<Name extends string>(
    layout: AnyLayout<Name>,
    options: AssemblyOptions,
    onCell: CellWork<Name>,
  ): System {
    const { cell, system } = this.wanted;
    if (this.assembled++ < system) return super.assemble(layout, options, onCell);
    if (!(Number.isInteger(cell) && cell >= 0 && cell < this.cells.count))
      throw new InputError(`The mesh has no cell ${cell + 1}: choose from 1 to ${formatCount(this.cells.count)}.`);
    const size = layout.pattern.offsets[cell + 1] - layout.pattern.offsets[cell];
    if (size > MAX_INSPECTED_DOFS) {
      throw new InputError(
        `Cell ${cell + 1} has ${formatCount(size)} DOFs, and the microscope takes ${MAX_INSPECTED_DOFS}: choose a simpler cell or a lower order.`,
      );
    }
    const [whole, bare] = [true, false].map((keeps) =>
      recorded(keeps, () => buildOnce(this.cells, cell, layout, options, onCell)),
    );
    throw new Captured({ ...whole, consistency: bare.matrix });
  }
}

/** `system` counts the method's assemblies from zero. The first needs no solve, so it is there even if it is singular. */
export async function captureCell(
  scene: SceneInput,
  cell: number,
  system = 0,
  options: SolveOptions = {},
): Promise<Capture> {
  try {
    await solve(
      { ...scene, adapt: undefined },
      {
        ...options,
        fieldsOnly: true,
        assemblerFor: (...args) => Object.assign(new RecordingAssembler(...args), { wanted: { cell, system } }),
      },
    );
  } catch (thrown) {
    if (thrown instanceof Captured) return thrown.capture;
    throw thrown;
  }
  throw new InputError("This scene is solved without that system: choose another.");
}
