// Everything that the microscope shows of one cell, as plain data.
import type { AnyMesh } from "../mesh/volume/volume-mesh";
import type { Scene } from "../scene/schema";
import { Session } from "../scene/session";
import { type Capture, captureCell } from "./capture";
import { faceSamplerOf } from "./face-sheets";
import { matricesOf, type ShownMatrix, shownMatrices } from "./matrices";
import { type CellFrame, frameOf, type PlacedDof, placeDofs } from "./places";
import { type FunctionSheets, type Sampler, samplerOf } from "./sheets";
import { type Mode, modesOf, tellingMode } from "./spectrum";

/** What to look at. A choice that the cell does not have gives way to its first. */
export interface Focus {
  panel: "function" | "matrices" | "modes" | "shape";
  /** Among the method's `systems`. */
  system?: number;
  unknown?: string;
  /** Among the element's DOFs, through all copies. */
  dof?: number;
  /** By rising eigenvalue. Left out, it is the first that rests on the stabilisation. */
  mode?: number;
  /** On the stabilisation, for the eigenvalues alone. */
  factor?: number;
}

export interface CellView {
  cell: number;
  frame: CellFrame;
  unknowns: string[];
  unknown: string;
  copies: number;
  components: number;
  /** Of one copy. */
  dofs: PlacedDof[];
  dof: number;
  product: "energy" | "l2";
  /** The unknown of each row of the local matrix. */
  rowNames: string[];
  /** Whether the local matrix has DOFs of the neighbours too. */
  reachesNeighbours: boolean;
  matrices: ShownMatrix[];
  /** These two come with the panel of the modes. */
  modes?: Mode[];
  mode?: number;
  /** Of the chosen basis function or mode. */
  sheets?: FunctionSheets;
}

const within = (index: number | undefined, count: number): number | undefined =>
  index !== undefined && Number.isInteger(index) && index >= 0 && index < count ? index : undefined;

/** Keeps the last cell and its local problem, so that another DOF or panel costs one small solve. */
export class Microscope {
  private readonly session = new Session();
  private last?: { key: string; capture: Capture; samplers: Map<string, Sampler> };

  /** `mesh` stands in for the scene's, as an adapted one must. */
  async inspect(scene: Scene, cell: number, focus: Focus, mesh?: AnyMesh): Promise<CellView> {
    const key = JSON.stringify([{ ...scene, view: undefined }, cell, focus.system, mesh?.cellOffsets.length]);
    if (this.last?.key !== key) {
      const capture = await captureCell(scene, cell, focus.system, { session: this.session, mesh });
      this.last = { key, capture, samplers: new Map() };
    }
    const { capture, samplers } = this.last;
    const unknown = capture.unknowns.find(({ name }) => name === focus.unknown) ?? capture.unknowns[0];
    const { name, space, element } = unknown;
    const copies = space.copies ?? 1;
    const matrices = matricesOf(capture, unknown);
    const dof = within(focus.dof, copies * element.size) ?? 0;
    const modes = focus.panel === "modes" ? modesOf(matrices, focus.factor, capture.isStabilised) : undefined;
    const mode = modes && (within(focus.mode, modes.length) ?? tellingMode(modes));
    const sample = (dofs: number[]): FunctionSheets => {
      const sampler = samplers.get(name) ?? (capture.cell.dimension === 3 ? faceSamplerOf : samplerOf)(unknown);
      samplers.set(name, sampler);
      return sampler(dofs);
    };
    const unit = Array.from({ length: element.size }, (_, i) => Number(i === dof % element.size));
    const drawn = focus.panel === "function" ? unit : modes?.[mode ?? 0].dofs.slice(0, copies * element.size);
    return {
      cell,
      frame: frameOf(capture.cell),
      unknowns: capture.unknowns.map((other) => other.name),
      unknown: name,
      copies,
      components: space.components,
      dofs: placeDofs(space, capture.cell),
      dof,
      product: unknown.projection?.product ?? "l2",
      rowNames: capture.names,
      reachesNeighbours: unknown.rows.length > copies * element.size,
      matrices: shownMatrices(matrices),
      modes,
      mode,
      sheets: drawn && sample(drawn),
    };
  }
}
