import { useThree } from "@react-three/fiber";
import { type ReactNode, useMemo } from "react";
import { BufferAttribute, BufferGeometry, Matrix4 } from "three";
import { plus, unit } from "../../../mesh/volume/space";
import type { Carved } from "../../../picture/volume/carver";
import type { Sheet } from "../../../picture/volume/sheet";
import { type ColourScale, NO_VALUE } from "../viewport/display";
import { contoursOf, GlCanvas, lineGeometry, useDisposal, useLineWidth, useMaterial, usePalette } from "../viewport/gl";
import type { Orbit } from "./orbit";
import { LINE_SHADERS, SHEET_SHADERS } from "./shaders";

interface VolumeCanvasProps {
  carved: Carved;
  orbit: Orbit;
  scale: ColourScale;
  showsEdges: boolean;
  showsContours: boolean;
  isDark: boolean;
}

export const VolumeCanvas = (props: VolumeCanvasProps): ReactNode => (
  <GlCanvas width={props.orbit.width} height={props.orbit.height}>
    <Layers {...props} />
  </GlCanvas>
);

const sheetGeometry = ({ triangles, positions, normals, values }: Sheet): BufferGeometry =>
  new BufferGeometry()
    .setIndex(new BufferAttribute(triangles, 1))
    .setAttribute("place", new BufferAttribute(positions, 3))
    .setAttribute("facing", new BufferAttribute(normals, 3))
    .setAttribute(
      "value",
      new BufferAttribute(
        values.map((value) => (Math.abs(value) < NO_VALUE ? value : NO_VALUE)),
        1,
      ),
    );

function useGeometry<T>(source: T | undefined, build: (source: T) => BufferGeometry): BufferGeometry | undefined {
  const geometry = useMemo(() => source && build(source), [source, build]);
  useDisposal(geometry || undefined);
  return geometry || undefined;
}

const NO_PLANE = [0, 0, 0, 1];

function Layers({ carved, orbit, scale, showsEdges, showsContours, isDark }: VolumeCanvasProps): ReactNode {
  const pixelRatio = useThree((state) => state.viewport.dpr);
  const palette = usePalette(scale.palette);
  const sheet = useGeometry(carved.sheet, sheetGeometry);
  const walls = useGeometry(carved.walls, sheetGeometry);
  const edges = useGeometry(showsEdges && !walls ? carved.edges : undefined, lineGeometry);
  const creases = useGeometry(carved.creases, lineGeometry);

  const [right, up, towards] = orbit.axes;
  // The light stays over the viewer's left shoulder.
  const light = unit(plus(plus(towards, up, 0.75), right, -0.5));
  const shared = { palette, pixelRatio, range: scale.range, towards, light };
  const sheetMaterial = useMaterial(
    SHEET_SHADERS,
    {
      ...shared,
      contours: showsContours && !walls ? contoursOf(scale) : [0, 0],
      plane: carved.plane ? [...carved.plane.normal, carved.plane.offset] : NO_PLANE,
      blank: isDark ? [0.36, 0.38, 0.43] : [0.86, 0.87, 0.89],
      isWall: 0,
      gloss: walls ? 0.22 : 0,
    },
    false,
  );
  const wallMaterial = useMaterial(
    SHEET_SHADERS,
    {
      ...shared,
      contours: [0, 0],
      plane: NO_PLANE,
      blank: isDark ? [0.14, 0.15, 0.18] : [0.93, 0.94, 0.96],
      isWall: 1,
      gloss: 0,
    },
    false,
  );
  const line = {
    pixelRatio,
    pixels: orbit.pixelsPerUnit,
    width: useLineWidth(),
    bias: (2 * orbit.depthPerUnit) / orbit.pixelsPerUnit,
  };
  // Each edge is drawn once for each of its two faces.
  const edgeMaterial = useMaterial(LINE_SHADERS, { ...line, ink: [0.04, 0.05, 0.09, 0.5] }, true);
  const creaseMaterial = useMaterial(
    LINE_SHADERS,
    { ...line, ink: isDark ? [0.7, 0.73, 0.8, 0.55] : [0.3, 0.33, 0.4, 0.55] },
    true,
  );
  const placed = {
    matrix: new Matrix4().fromArray(orbit.matrix).transpose(),
    matrixAutoUpdate: false,
    matrixWorldNeedsUpdate: true,
    frustumCulled: false,
  };
  return (
    <>
      <mesh geometry={sheet} material={sheetMaterial} {...placed} />
      {walls && <mesh geometry={walls} material={wallMaterial} {...placed} />}
      {edges && <mesh geometry={edges} material={edgeMaterial} renderOrder={1} {...placed} />}
      <mesh geometry={creases} material={creaseMaterial} renderOrder={2} {...placed} />
    </>
  );
}
