import type { ReactNode } from "react";
import { boundingBox, boxSize, kernel, signedArea } from "../../../mesh/plane/geometry";
import { cellCount, polygonOf, verticesOf } from "../../../mesh/plane/mesh";
import { qualityMeasures } from "../../../mesh/plane/quality";
import { measureSolid, volumeQualityMeasures } from "../../../mesh/volume/quality";
import { enclosedVolume } from "../../../mesh/volume/space";
import { type AnyMesh, outwardFaces } from "../../../mesh/volume/volume-mesh";
import type { Picture } from "../../../picture/live";
import { probeCell } from "../../../picture/volume/colouring";
import type { VolumePicture } from "../../../picture/volume-picture";
import type { Method } from "../../../problem/method";
import { Figures } from "../../kit/controls/Figures";
import { formatNumber } from "../../kit/format";
import { filmOf, pictureOf, useResult } from "../../kit/state/result-store";
import { scalarsOf } from "../../kit/viewport/display";
import { COMPONENTS } from "../../kit/viewport/field-choice";
import { pairsOf, pathThrough } from "../../kit/viewport/stage";

type Row = readonly [string, string];

const spanRow = (label: string, [low, high]: readonly number[]): Row[] =>
  low <= high ? [[label, [...new Set([low, high].map((value) => formatNumber(value)))].join(" to ")]] : [];

const titleOf = ({ regionNames, cellRegions }: AnyMesh, cell: number): string =>
  `Cell ${cell + 1}${regionNames.length > 1 ? `, in ${regionNames[cellRegions[cell]]}` : ""}`;

/** One cell: its shape and kernel, its quality, and the span of each field on it. */
export function ShapePanel({ cell }: { cell: number }): ReactNode {
  const picture = useResult(pictureOf);
  const volume = useResult((state) => state.shown?.volume);
  const method = useResult((state) => filmOf(state)?.method);
  if (!method) return null;
  if (picture) return cell < cellCount(picture.mesh) && <PolygonShape {...{ picture, method, cell }} />;
  return volume && cell < cellCount(volume.mesh) && <SolidShape picture={volume} {...{ method, cell }} />;
}

interface ShapeProps<P> {
  picture: P;
  method: Method;
  cell: number;
}

function SolidShape({ picture: { mesh, fields }, method, cell }: ShapeProps<VolumePicture>): ReactNode {
  const spans = method.fields.flatMap(({ id, label }) => {
    const values = fields[id] && fields[id].kind !== "faces" ? probeCell(mesh, fields[id], cell) : [];
    return spanRow(label, [Math.min(...values), Math.max(...values)]);
  });
  return (
    <div className="results">
      <Figures
        title={titleOf(mesh, cell)}
        rows={[
          ["Volume", formatNumber(enclosedVolume(mesh.points, outwardFaces(mesh, cell)))],
          ...measureSolid(mesh, cell).map((value, i): Row => [volumeQualityMeasures[i].label, formatNumber(value)]),
          ["Vertices", String(verticesOf(mesh, cell).length)],
        ]}
      />
      <Figures title="Fields on it" rows={spans} />
    </div>
  );
}

function PolygonShape({ picture, method, cell }: ShapeProps<Picture>): ReactNode {
  const { mesh, surface, samples } = picture;
  const polygon = polygonOf(mesh, cell);
  const box = boundingBox(polygon);
  const fit = (flat: number[]): [number, number][] =>
    pairsOf(flat).map(([x, y]) => [
      (200 * (x - (box[0] + box[2]) / 2)) / boxSize(box),
      (200 * ((box[1] + box[3]) / 2 - y)) / boxSize(box),
    ]);
  const spans = method.fields.flatMap(({ id, label, kind }) => {
    const own = samples[id]?.map((values) =>
      values.subarray(surface.sampleOffsets[cell], surface.sampleOffsets[cell + 1]),
    );
    return own ? spanRow(label, scalarsOf(own, COMPONENTS[kind][0]).range) : [];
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
        title={titleOf(mesh, cell)}
        rows={[
          ["Area", formatNumber(signedArea(polygon))],
          ...qualityMeasures.map(({ label, of }) => [label, formatNumber(of(polygon))] as const),
        ]}
      />
      <Figures title="Fields on it" rows={spans} />
    </div>
  );
}
