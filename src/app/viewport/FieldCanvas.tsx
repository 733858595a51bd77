import { useThree } from "@react-three/fiber";
import { type ReactNode, useMemo } from "react";
import { BufferAttribute, BufferGeometry, type InstancedBufferGeometry, Matrix4 } from "three";
import { distanceBetween } from "../../mesh/geometry";
import { cellCount } from "../../mesh/mesh";
import type { Picture } from "../../scene/live";
import { useCamera } from "./camera";
import { contoursOf, GlCanvas, lineGeometry, useDisposal, useMaterial, usePalette } from "./gl";
import { EDGE_SHADERS, SURFACE_SHADERS } from "./shaders";
import type { Stage } from "./stage";

const MANY_CELLS = 40_000;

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
  triangles: Uint32Array,
  positions: Float32Array,
  values: Float32Array,
  heights = values,
): BufferGeometry {
  const value = new BufferAttribute(values, 1);
  return new BufferGeometry()
    .setIndex(new BufferAttribute(triangles, 1))
    .setAttribute("place", new BufferAttribute(positions, 2))
    .setAttribute("value", value)
    .setAttribute("height", heights === values ? value : new BufferAttribute(heights, 1));
}

/** A flat, undeformed picture needs each edge once and in one piece. Otherwise every cell draws its own outline. */
function edgeGeometry(
  { mesh, surface }: Picture,
  positions: Float32Array,
  heights?: Float32Array,
): InstancedBufferGeometry {
  const { cellOffsets, cellEdges, edgeCells } = mesh;
  const { sampleOffsets, divisions } = surface;
  const isPlain = !heights && positions === surface.positions;
  const stride = isPlain ? divisions : 1;
  const ends = new Float32Array(8 * (isPlain ? edgeCells.length / 2 : cellEdges.length * divisions));
  for (let cell = 0, at = 0; cell + 1 < cellOffsets.length; cell++) {
    const around = (cellOffsets[cell + 1] - cellOffsets[cell]) * divisions;
    // Two chords across the cell tell its width well enough for fading.
    const [near, far] = [sampleOffsets[cell], sampleOffsets[cell] + (around >> 1)];
    const width = Math.max(
      distanceBetween(positions, near, far),
      distanceBetween(positions, near + (around >> 2), far + (around >> 2)),
    );
    for (let k = 0; k < around; k += stride) {
      const edge = isPlain ? cellEdges[cellOffsets[cell] + k / divisions] : -1;
      if (isPlain && cell < Math.max(edgeCells[2 * edge], edgeCells[2 * edge + 1])) continue;
      for (let end = 0; end < 2; end++, at += 4) {
        const sample = sampleOffsets[cell] + ((k + end * stride) % around);
        ends[at] = positions[2 * sample];
        ends[at + 1] = positions[2 * sample + 1];
        ends[at + 2] = heights ? heights[sample] : 0;
        ends[at + 3] = width;
      }
    }
  }
  return lineGeometry(ends);
}

function Layers({ stage, showsEdges, showsContours, isDark }: FieldCanvasProps): ReactNode {
  const { picture, positions, values, heights, obstacle, scale, label } = stage.display;
  const { triangles } = picture.surface;
  const pixelRatio = useThree((state) => state.viewport.dpr);
  const azimuth = useCamera((state) => state.azimuth);
  // Edges fade out as their cells shrink towards a few pixels, and are not built for a mesh that is that fine all over.
  const hasEdges = (showsEdges || !label) && (stage.cellPixels > 2.5 || cellCount(picture.mesh) < MANY_CELLS);
  const pixels = stage.projection.pixelsPerUnit * picture.surface.size;

  const palette = usePalette(scale.palette);
  const surface = useMemo(
    () => surfaceGeometry(triangles, positions, values, heights?.values),
    [triangles, positions, values, heights],
  );
  const ghost = useMemo(
    () => obstacle && surfaceGeometry(triangles, positions, obstacle),
    [triangles, positions, obstacle],
  );
  const edges = useMemo(
    () => (hasEdges ? edgeGeometry(picture, positions, heights?.values) : undefined),
    [hasEdges, picture, positions, heights],
  );
  useDisposal(surface);
  useDisposal(ghost);
  useDisposal(edges);

  const heightRange = heights?.range ?? [0, 0];
  // The light stays over the viewer's left shoulder as the surface turns.
  const light = heights ? [-0.6 * Math.sin(azimuth + 0.7), -0.6 * Math.cos(azimuth + 0.7), 0.8] : [0, 0, 0];
  const shared = { palette, heightRange, light, pixelRatio, range: scale.range };
  const contours = showsContours ? contoursOf(scale.range) : [0, 0];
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
    { heightRange, pixelRatio, pixels, width: 1, ink: [0.04, 0.05, 0.09, heights ? 0.36 : 0.6] },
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
