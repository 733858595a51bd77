// What drawing with WebGL is alike in the plane and in space.
import { createRoot, extend, type ReconcilerRoot, type RenderProps, useThree } from "@react-three/fiber";
import { tickStep } from "d3-array";
import { type ReactNode, useEffect, useLayoutEffect, useMemo, useRef, useState } from "react";
import {
  BufferAttribute,
  DataTexture,
  DoubleSide,
  InstancedBufferGeometry,
  InstancedInterleavedBuffer,
  InterleavedBufferAttribute,
  LinearFilter,
  Mesh,
  ShaderMaterial,
} from "three";
import { InputError } from "../../../base/errors";
import { useShell } from "../state/shell-store";
import { PALETTE_SIZE, type Palette, paletteBytes } from "./colours";
import type { ColourScale } from "./display";
import { hasGraphicsCard } from "./webgl";

// Fiber's own <Canvas> would pull in all of three.js, and only meshes are needed.
extend({ Mesh });

interface Shot {
  pixelRatio: number;
  copy(): void;
}

const shutters = new WeakMap<HTMLCanvasElement, (shot?: Shot) => void>();
const SHOT_PATIENCE = 30_000;

/** Draws one frame at another pixel ratio. WebGL keeps a frame only until it is shown, so `copy` is called at once. */
export function withSharpFrame(canvas: HTMLCanvasElement, pixelRatio: number, copy: () => void): Promise<void> {
  const setShot = shutters.get(canvas);
  return new Promise<void>((resolve, reject) => {
    const timer = setTimeout(reject, SHOT_PATIENCE, new InputError("The picture could not be drawn: try again."));
    setShot?.({ pixelRatio, copy: () => [copy(), clearTimeout(timer), resolve()] });
  }).finally(() => setShot?.(undefined));
}

function Shutter({ shot }: { shot: Shot }): ReactNode {
  const { gl, scene, camera } = useThree();
  useEffect(() => {
    gl.render(scene, camera);
    shot.copy();
  }, [gl, scene, camera, shot]);
  return null;
}

export const useLineWidth = (): number => useShell((state) => (state.isPresenting ? 2 : 1));

export function GlCanvas({
  width,
  height,
  children,
}: {
  width: number;
  height: number;
  children: ReactNode;
}): ReactNode {
  const frame = useRef<HTMLDivElement>(null);
  const root = useRef<ReconcilerRoot<HTMLCanvasElement>>(undefined);
  /** A lost context is replaced by a new canvas, since the browser need not ever restore it. */
  const [generation, setGeneration] = useState(0);
  const [shot, setShot] = useState<Shot>();

  useLayoutEffect(() => {
    const canvas = document.createElement("canvas");
    const replace = (): void => void setTimeout(() => setGeneration(generation + 1), 200 * 2 ** generation);
    canvas.addEventListener("webglcontextlost", replace);
    shutters.set(canvas, setShot);
    frame.current?.append(canvas);
    const created = createRoot(canvas);
    root.current = created;
    return () => {
      canvas.removeEventListener("webglcontextlost", replace);
      created.unmount();
      canvas.remove();
    };
  }, [generation]);

  useLayoutEffect(() => {
    const size = { width, height, top: 0, left: 0 };
    const content = (
      <>
        {children}
        {shot && <Shutter shot={shot} />}
      </>
    );
    void root.current
      ?.configure({ ...SETTINGS, gl: { antialias: hasGraphicsCard() }, size, dpr: shot?.pixelRatio ?? [1, 2] })
      .then((ready) => ready.render(content));
  });
  return <div ref={frame} />;
}

const SETTINGS: RenderProps<HTMLCanvasElement> = {
  orthographic: true,
  flat: true,
  linear: true,
  frameloop: "demand",
  camera: { position: [0, 0, 1000], near: 1, far: 2000 },
};

/** Frees a GPU resource when it is replaced. */
export function useDisposal(resource: { dispose(): void } | undefined): void {
  useEffect(() => () => resource?.dispose(), [resource]);
}

export function useMaterial(
  shaders: { vertexShader: string; fragmentShader: string },
  uniforms: Record<string, unknown>,
  isTransparent: boolean,
): ShaderMaterial {
  const material = useMemo(
    () =>
      new ShaderMaterial({
        ...shaders,
        side: DoubleSide,
        transparent: isTransparent,
        depthWrite: !isTransparent,
        forceSinglePass: true,
      }),
    [shaders, isTransparent],
  );
  const invalidate = useThree((state) => state.invalidate);
  useDisposal(material);
  useLayoutEffect(() => {
    for (const [name, value] of Object.entries(uniforms)) setUniform(material, name, value);
    invalidate();
  });
  return material;
}

function setUniform({ uniforms }: ShaderMaterial, name: string, value: unknown): void {
  uniforms[name] ??= { value };
  uniforms[name].value = value;
}

export function usePalette(name: Palette): DataTexture {
  const palette = useMemo(
    () =>
      Object.assign(new DataTexture(paletteBytes(name), PALETTE_SIZE, 1), {
        magFilter: LinearFilter,
        minFilter: LinearFilter,
        needsUpdate: true,
      }),
    [name],
  );
  useDisposal(palette);
  return palette;
}

/** The level of the first contour and the distance between two, as shares of the range. */
export function contoursOf({ palette, range: [low, high] }: ColourScale): number[] {
  const step = tickStep(low, high, 12);
  // Where a positive field dips just below zero, the zero contour would only trace the scheme's error.
  const start = palette !== "diverging" && low < 0 && -low < high / 4 ? step : Math.ceil(low / step) * step;
  return [(start - low) / (high - low), step / (high - low)];
}

/** Segments with four numbers at each end. */
export function lineGeometry(ends: Float32Array): InstancedBufferGeometry {
  const buffer = new InstancedInterleavedBuffer(ends, 8);
  const geometry = new InstancedBufferGeometry();
  geometry.instanceCount = ends.length / 8;
  return geometry
    .setIndex([0, 1, 2, 2, 1, 3])
    .setAttribute("position", new BufferAttribute(Float32Array.of(0, -1, 0, 1, -1, 0, 0, 1, 0, 1, 1, 0), 3))
    .setAttribute("from", new InterleavedBufferAttribute(buffer, 4, 0))
    .setAttribute("to", new InterleavedBufferAttribute(buffer, 4, 4));
}
