import { useEffect } from "react";
import { create } from "zustand";
import { cellCount } from "../../../mesh/plane/mesh";
import { type QualityMeasure, qualityMeasures } from "../../../mesh/plane/quality";
import { volumeQualityMeasures } from "../../../mesh/volume/quality";
import type { AnyMesh } from "../../../mesh/volume/volume-mesh";
import { reportingErrors } from "../state/notices";
import { runErrand } from "./thread";

export type Quality = Record<string, Float64Array>;

export const measuresFor = ({ dimension }: AnyMesh): readonly Omit<QualityMeasure, "of">[] =>
  dimension === 3 ? volumeQualityMeasures : qualityMeasures;

const useMeasured = create<{ quality?: Quality }>(() => ({}));
let wanted: AnyMesh | undefined;
let isMeasuring = false;

/** One job at a time, each on the latest mesh. */
async function measure(mesh: AnyMesh): Promise<void> {
  if (wanted === mesh) return;
  wanted = mesh;
  if (isMeasuring) return;
  isMeasuring = true;
  for (let done: AnyMesh | undefined; done !== wanted; ) {
    const next: AnyMesh = wanted;
    await reportingErrors(async () => useMeasured.setState({ quality: await runErrand((api) => api.quality(next)) }));
    done = next;
  }
  isMeasuring = false;
}

/** Each measure on each cell, from a worker. During a drag the figures may lag by a moment. */
export function useQuality(mesh: AnyMesh | undefined): Quality | undefined {
  const { quality } = useMeasured();
  useEffect(() => void (mesh && measure(mesh)), [mesh]);
  return mesh && quality?.diameter.length === cellCount(mesh) && measuresFor(mesh).every(({ id }) => id in quality)
    ? quality
    : undefined;
}

/** The cells that break the assumption that goes with a measure. */
export function brokenCells(
  quality: Quality,
  id: string,
  measures: ReturnType<typeof measuresFor> = qualityMeasures,
): number[] {
  const least = measures.find((entry) => entry.id === id)?.assumption?.least ?? -Infinity;
  const cells: number[] = [];
  for (let cell = 0; cell < quality[id].length; cell++) if (quality[id][cell] < least) cells.push(cell);
  return cells;
}
