import { useEffect } from "react";
import { create } from "zustand";
import { cellCount, type Mesh } from "../../mesh/mesh";
import { qualityMeasures } from "../../mesh/quality";
import { reportingErrors } from "../state/notices";
import { runErrand } from "../workers/thread";

export type Quality = Record<string, Float64Array>;

const useMeasured = create<{ quality?: Quality }>(() => ({}));
let wanted: Mesh | undefined;
let isMeasuring = false;

/** One job at a time, each on the latest mesh. */
async function measure(mesh: Mesh): Promise<void> {
  if (wanted === mesh) return;
  wanted = mesh;
  if (isMeasuring) return;
  isMeasuring = true;
  for (let done: Mesh | undefined; done !== wanted; ) {
    const next: Mesh = wanted;
    await reportingErrors(async () => useMeasured.setState({ quality: await runErrand((api) => api.quality(next)) }));
    done = next;
  }
  isMeasuring = false;
}

/** Each measure on each cell, from a worker. During a drag the figures may lag by a moment. */
export function useQuality(mesh: Mesh | undefined): Quality | undefined {
  const { quality } = useMeasured();
  useEffect(() => void (mesh && measure(mesh)), [mesh]);
  return mesh && quality?.diameter.length === cellCount(mesh) ? quality : undefined;
}

/** The cells that break the assumption that goes with a measure. */
export function brokenCells(quality: Quality, id: string): number[] {
  const least = qualityMeasures.find((entry) => entry.id === id)?.assumption?.least ?? -Infinity;
  const cells: number[] = [];
  for (let cell = 0; cell < quality[id].length; cell++) if (quality[id][cell] < least) cells.push(cell);
  return cells;
}
