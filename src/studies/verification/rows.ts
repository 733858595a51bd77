import { parseScene, type Scene } from "../../scene/schema";
import type { PaperTable } from "./paper";

export interface Row {
  n: number;
  /** The values of the parameters that the table varies. */
  values: number[];
  scene: Scene;
  printed: Record<string, number | undefined>;
  isHeavy: boolean;
}

/** What a worker takes at a time: one row, or all the rows that are measured against one fine mesh. */
export interface Job {
  rows: Row[];
  reference?: number;
}

/** The table's rows with their scenes, from coarse to fine unless it varies parameters. */
export function rowsOf(method: string, table: PaperTable): Row[] {
  const { scene, columns, varies = [], rows = [], unprinted = [], heavyAbove = Infinity } = table;
  const all = [...unprinted.map((n) => [n]), ...rows].map(([size, ...rest]): Row => {
    const n = size as number;
    const values = rest.slice(0, varies.length) as number[];
    const parameters = { ...scene.parameters, ...Object.fromEntries(varies.map((id, i) => [id, values[i]])) };
    return {
      n,
      values,
      scene: parseScene({ ...scene, method, parameters, mesh: { ...scene.mesh, n } }),
      printed: Object.fromEntries(Object.keys(columns).map((id, i) => [id, rest[varies.length + i] ?? undefined])),
      isHeavy: n > heavyAbove,
    };
  });
  return varies.length > 0 ? all : all.sort((a, b) => a.n - b.n);
}

export function jobsFor({ reference }: PaperTable, rows: Row[]): Job[] {
  return reference && rows.length > 0 ? [{ rows, reference }] : rows.map((row) => ({ rows: [row] }));
}
