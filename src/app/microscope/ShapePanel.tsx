import type { ReactNode } from "react";
import { boundingBox, boxSize, kernel, signedArea } from "../../mesh/geometry";
import { cellCount, polygonOf } from "../../mesh/mesh";
import { qualityMeasures } from "../../mesh/quality";
import { Figures } from "../drawer/Figures";
import { formatNumber } from "../format";
import { filmOf, pictureOf, useResult } from "../state/result-store";
import { scalarsOf } from "../viewport/display";
import { COMPONENTS } from "../viewport/field-choice";
import { pairsOf, pathThrough } from "../viewport/stage";

/** One cell: its shape and kernel, its quality, and the span of each field on it. */
export function ShapePanel({ cell }: { cell: number }): ReactNode {
  const picture = useResult(pictureOf);
  const method = useResult((state) => filmOf(state)?.method);
  if (!picture || !method || cell >= cellCount(picture.mesh)) return null;
  const { mesh, surface, samples } = picture;
  const polygon = polygonOf(mesh, cell);
  const box = boundingBox(polygon);
  const fit = (flat: number[]): [number, number][] =>
    pairsOf(flat).map(([x, y]) => [
      (200 * (x - (box[0] + box[2]) / 2)) / boxSize(box),
      (200 * ((box[1] + box[3]) / 2 - y)) / boxSize(box),
    ]);
  const spans = method.fields.flatMap(({ id, label, kind }): [string, string][] => {
    const own = samples[id]?.map((values) =>
      values.subarray(surface.sampleOffsets[cell], surface.sampleOffsets[cell + 1]),
    );
    const [low, high] = own ? scalarsOf(own, COMPONENTS[kind][0]).range : [];
    return low !== undefined && high !== undefined && low <= high
      ? [[label, [...new Set([low, high].map((value) => formatNumber(value)))].join(" to ")]]
      : [];
  });
  return (
    <div className="results">
      <figure className="cell-shape">
        <svg viewBox="-112 -112 224 224" aria-hidden>
          <path className="body" d={`${pathThrough(fit(polygon))}Z`} />
          <path className="kernel" d={pathThrough(fit(kernel(polygon)))} />
          {fit(polygon).map(([cx, cy], i) => (
            <circle key={i} cx={cx} cy={cy} r={4.5} />
          ))}
        </svg>
        <figcaption className="muted">Shaded: the kernel, which sees the whole cell</figcaption>
      </figure>
      <Figures
        title={`Cell ${cell + 1}${mesh.regionNames.length > 1 ? `, in ${mesh.regionNames[mesh.cellRegions[cell]]}` : ""}`}
        rows={[
          ["Area", formatNumber(signedArea(polygon))],
          ...qualityMeasures.map(({ label, of }) => [label, formatNumber(of(polygon))] as const),
        ]}
      />
      <Figures title="Fields on it" rows={spans} />
    </div>
  );
}
