import { useThree } from "@react-three/fiber";
import { type ReactNode, useEffect, useMemo } from "react";
import {
  BufferAttribute,
  BufferGeometry,
  InstancedBufferAttribute,
  type InstancedBufferGeometry,
  Matrix4,
} from "three";
import { distanceBetween } from "../../../mesh/plane/geometry";
import { cellCount } from "../../../mesh/plane/mesh";
import type { Picture } from "../../../picture/live";
import type { Surface } from "../../../picture/picture";
import { contoursOf, GlCanvas, lineGeometry, useDisposal, useLineWidth, useMaterial, usePalette } from "./gl";
import { EDGE_SHADERS, SURFACE_SHADERS } from "./shaders";
import type { Stage } from "./stage";
import { playWave, useWave, waveTurn } from "./wave";

const MANY_CELLS = 40_000;
const STILL = [1, 0];

interface FieldCanvasProps {
  stage: Stage;
  showsEdges: boolean;
  showsContours: boolean;
  isDark: boolean;
}

export default function FieldCanvas(props: FieldCanvasProps): ReactNode {
  const { width, height } = props.stage.projection;
  return (
    <GlCanvas width={width} height={height}>
      <Layers {...props} />
    </GlCanvas>
  );
}

function surfaceGeometry(
  { triangles, triangleOffsets }: Surface,
  positions: Float32Array,
  values: Float32Array,
  heights = values,
  imaginary?: Float32Array,
): BufferGeometry {
  const value = new BufferAttribute(values, 1);
  const endsWithMesh = 2 * values.length < positions.length;
  const drawn = endsWithMesh ? triangles.subarray(0, 3 * triangleOffsets[triangleOffsets.length - 1]) : triangles;
  return new BufferGeometry()
    .setIndex(new BufferAttribute(drawn, 1))
    .setAttribute("imaginary", imaginary ? new BufferAttribute(imaginary, 1) : value)
    .setAttribute("place", new BufferAttribute(positions, 2))
    .setAttribute("value", value)
    .setAttribute("height", heights === values ? value : new BufferAttribute(heights, 1));
}

/** A flat, undeformed picture needs each edge once, and a straight one in one piece. Otherwise every cell draws its own outline. */
function edgeGeometry(
  { mesh, surface }: Picture,
  positions: Float32Array,
  values: Float32Array,
  heights?: Float32Array,
  imaginary?: Float32Array,
): InstancedBufferGeometry {
  const { cellOffsets, cellEdges, edgeCells } = mesh;
  const { sampleOffsets, divisions } = surface;
  const isPlain = !heights && positions === surface.positions;
  const arcs = mesh.isCurved ? mesh.edgeCurves : undefined;
  const count = isPlain ? edgeCells.length / 2 + (arcs?.size ?? 0) * (divisions - 1) : cellEdges.length * divisions;
  const ends = new Float32Array(8 * count);
  const valueEnds = new Float32Array(2 * count);
  const imaginaryEnds = new Float32Array(2 * count);
  for (let cell = 0, at = 0; cell + 1 < cellOffsets.length; cell++) {
    const around = (cellOffsets[cell + 1] - cellOffsets[cell]) * divisions;
    // Two chords across the cell tell its width well enough for fading.
    const [near, far] = [sampleOffsets[cell], sampleOffsets[cell] + (around >> 1)];
    const width = Math.max(
      distanceBetween(positions, near, far),
      distanceBetween(positions, near + (around >> 2), far + (around >> 2)),
    );
    for (let k = 0, stride = 1; k < around; k += stride) {
      const edge = isPlain ? cellEdges[cellOffsets[cell] + Math.floor(k / divisions)] : -1;
      stride = isPlain && !arcs?.has(edge) ? divisions : 1;
      if (isPlain && cell < Math.max(edgeCells[2 * edge], edgeCells[2 * edge + 1])) continue;
      for (let end = 0; end < 2; end++, at += 4) {
        const sample = sampleOffsets[cell] + ((k + end * stride) % around);
        ends[at] = positions[2 * sample];
        ends[at + 1] = positions[2 * sample + 1];
        ends[at + 2] = heights ? heights[sample] : 0;
        ends[at + 3] = width;
        valueEnds[at / 4] = values[sample];
        if (imaginary) imaginaryEnds[at / 4] = imaginary[sample];
      }
    }
  }
  return lineGeometry(ends)
    .setAttribute("value", new InstancedBufferAttribute(valueEnds, 2))
    .setAttribute("imaginary", new InstancedBufferAttribute(imaginaryEnds, 2));
}

function Layers({ stage, showsEdges, showsContours, isDark }: FieldCanvasProps): ReactNode {
  const { picture, positions, values, heights, obstacle, scale, label, complex } = stage.display;
  const [real, imaginary] = complex?.parts ?? [];
  const lifts = heights?.values;
  const width = useLineWidth();
  const isWave = complex?.shading === "wave";
  const isPhase = complex?.shading === "phase";
  const isPlaying = useWave((state) => state.isPlaying) && isWave;
  const invalidate = useThree((state) => state.invalidate);
  useEffect(() => (isPlaying ? playWave(invalidate) : undefined), [isPlaying, invalidate]);
  const pixelRatio = useThree((state) => state.viewport.dpr);
  const { azimuth } = stage.projection;
  // Edges fade out as their cells shrink towards a few pixels, and are not built for a mesh that is that fine all over.
  const hasEdges = (showsEdges || !label) && (stage.cellPixels > 2.5 || cellCount(picture.mesh) < MANY_CELLS);
  const pixels = stage.projection.pixelsPerUnit * picture.surface.size;

  const palette = usePalette(scale.palette);
  const surface = useMemo(
    () => surfaceGeometry(picture.surface, positions, isPhase ? real : values, lifts, imaginary),
    [picture.surface, positions, values, lifts, isPhase, real, imaginary],
  );
  const ghost = useMemo(
    () => obstacle && surfaceGeometry(picture.surface, positions, obstacle),
    [picture.surface, positions, obstacle],
  );
  const edges = useMemo(
    () => (hasEdges ? edgeGeometry(picture, positions, values, lifts, imaginary) : undefined),
    [hasEdges, picture, positions, values, lifts, imaginary],
  );
  useDisposal(surface);
  useDisposal(ghost);
  useDisposal(edges);

  const heightRange = heights?.range ?? [0, 0];
  // The light stays over the viewer's left shoulder as the surface turns.
  const light = heights ? [-0.6 * Math.sin(azimuth + 0.7), -0.6 * Math.cos(azimuth + 0.7), 0.8] : [0, 0, 0];
  const turn = isWave ? waveTurn : STILL;
  const shared = { palette, turn, isPhase, heightRange, light, pixelRatio, range: scale.range };
  const contours = showsContours ? contoursOf(scale) : [0, 0];
  const surfaceMaterial = useMaterial(
    SURFACE_SHADERS,
    { ...shared, contours, ghost: 0, blank: isDark ? [0.3, 0.32, 0.36] : [0.86, 0.87, 0.89] },
    false,
  );
  const ghostMaterial = useMaterial(
    SURFACE_SHADERS,
    { ...shared, contours: [0, 0], ghost: 0.36, blank: [1, 0.72, 0.55] },
    true,
  );
  const edgeMaterial = useMaterial(
    EDGE_SHADERS,
    { ...shared, pixels, width, ink: [0.04, 0.05, 0.09, heights ? 0.36 : 0.6] },
    true,
  );
  const matrix = new Matrix4().fromArray(stage.projection.matrixFor(picture.surface)).transpose();
  const placed = { matrix, matrixAutoUpdate: false, matrixWorldNeedsUpdate: true, frustumCulled: false };
  return (
    <>
      <mesh geometry={surface} material={surfaceMaterial} {...placed} />
      {edges && <mesh geometry={edges} material={edgeMaterial} renderOrder={1} {...placed} />}
      {/* The obstacle shows through the plate that hides it. */}
      {ghost && (
        <mesh geometry={ghost} material={ghostMaterial} material-depthTest={false} renderOrder={2} {...placed} />
      )}
    </>
  );
}
