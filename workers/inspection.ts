// What a worker keeps between the questions of the Cell and Matrix tabs.
import { writeMatrixMarket } from "../src/linalg/sparse/matrix-market";
import { Microscope } from "../src/microscope/inspect";
import {
  type Condition,
  conditionOfSystem,
  type MatrixView,
  type SolvedSystem,
  systemOf,
  viewMatrix,
} from "../src/microscope/matrix-view";
import type { Scene } from "../src/scene/schema";

export const microscope = new Microscope();

let last: { key: string; system: SolvedSystem } | undefined;

async function systemFor(scene: Scene): Promise<SolvedSystem> {
  const key = JSON.stringify({ ...scene, view: undefined });
  if (last?.key !== key) {
    last = undefined;
    last = { key, system: await systemOf(scene) };
  }
  return last.system;
}

export const viewMatrixOf = async (scene: Scene): Promise<MatrixView> => viewMatrix(await systemFor(scene));

export const conditionOf = async (scene: Scene): Promise<Condition> => conditionOfSystem(await systemFor(scene));

export async function matrixMarketOf(scene: Scene): Promise<Iterable<string>> {
  const { matrix, fixed } = await systemOf(scene);
  return writeMatrixMarket(matrix, fixed);
}
