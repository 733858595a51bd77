// Paints surfaces for any number of small canvases with one WebGL context, since a page may hold only a few.
import {
  BufferAttribute,
  BufferGeometry,
  Camera,
  DataTexture,
  DoubleSide,
  LinearFilter,
  LineSegments,
  Matrix3,
  Mesh,
  ShaderMaterial,
  Vector2,
  WebGLRenderer,
} from "three";
import { PALETTE_SIZE, type Palette, paletteBytes } from "../../kit/viewport/colours";

export interface Painting {
  /** x, y and the height of each point, within about one unit of the origin. */
  positions: Float32Array;
  /** Each point's place in the palette, from 0 to 1. */
  levels: Float32Array;
  triangles: number[];
  /** Pairs of points, joined by lines where the triangles do not hide them. */
  edges: number[];
  palette: Palette;
  axes: number[][];
  /** Pixels to the unit. */
  scale: number;
}

const SHADERS = {
  vertexShader: /* glsl */ `
    attribute float level;
    uniform mat3 axes;
    uniform vec2 scale;
    varying float shade;
    varying vec3 facing;
    void main() {
      vec3 seen = axes * position;
      shade = level;
      facing = axes * normal;
      gl_Position = vec4(seen.xy * scale, -seen.z / 40.0, 1.0);
    }`,
  fragmentShader: /* glsl */ `
    uniform sampler2D palette;
    uniform float relief;
    varying float shade;
    varying vec3 facing;
    void main() {
      vec3 colour = texture2D(palette, vec2(clamp(shade, 0.0, 1.0), 0.5)).rgb;
      float steps = 11.0 * shade;
      float slope = length(vec2(dFdx(steps), dFdy(steps)));
      float line = (1.0 - smoothstep(0.2, 1.1, abs(fract(steps + 0.5) - 0.5) / max(slope, 1e-9))) * smoothstep(1e-4, 1e-3, slope);
      line *= step(abs(shade - 0.5), 0.48) * (1.0 - smoothstep(0.2, 0.5, slope));
      colour = mix(colour, dot(colour, vec3(0.3, 0.6, 0.1)) > 0.72 ? vec3(0.25) : vec3(1.0), 0.35 * relief * line);
      vec3 normal = normalize(facing) * (facing.z < 0.0 ? -1.0 : 1.0);
      float light = max(dot(normal, normalize(vec3(-0.45, 0.6, 0.66))), 0.0);
      gl_FragColor = vec4(mix(colour, colour * (0.66 + 0.36 * light) + 0.1 * pow(light, 16.0), relief), 1.0);
    }`,
};

function textureOf(palette: Palette): DataTexture {
  const texture = new DataTexture(paletteBytes(palette), PALETTE_SIZE, 1);
  texture.magFilter = LinearFilter;
  texture.needsUpdate = true;
  return texture;
}

class Painter {
  private readonly renderer = new WebGLRenderer({ alpha: true, antialias: true });
  private readonly textures = { viridis: textureOf("viridis"), diverging: textureOf("diverging") };
  private readonly uniforms = {
    axes: { value: new Matrix3() },
    scale: { value: new Vector2() },
    palette: { value: this.textures.viridis },
    relief: { value: 1 },
  };
  private readonly material = new ShaderMaterial({
    ...SHADERS,
    uniforms: this.uniforms,
    side: DoubleSide,
    polygonOffset: true,
    polygonOffsetFactor: 1.5,
    polygonOffsetUnits: 1,
  });
  private readonly ink = new ShaderMaterial({
    vertexShader: SHADERS.vertexShader,
    fragmentShader: "void main() { gl_FragColor = vec4(0.6, 0.62, 0.66, 1.0); }",
    uniforms: this.uniforms,
  });

  paint(target: HTMLCanvasElement, { positions, levels, triangles, edges, palette, axes, scale }: Painting): void {
    const { renderer, uniforms } = this;
    const { width, height } = target;
    const geometry = new BufferGeometry().setIndex(triangles);
    geometry.setAttribute("position", new BufferAttribute(positions, 3));
    geometry.setAttribute("level", new BufferAttribute(levels, 1));
    geometry.computeVertexNormals();
    uniforms.axes.value.fromArray(axes.flat()).transpose();
    uniforms.scale.value.set((2 * scale) / width, (2 * scale) / height);
    uniforms.palette.value = palette === "diverging" ? this.textures.diverging : this.textures.viridis;
    uniforms.relief.value = Number(positions.some((value, i) => i % 3 === 2 && value !== 0));
    if (renderer.domElement.width !== width || renderer.domElement.height !== height)
      renderer.setSize(width, height, false);
    const outline = Object.assign(new BufferGeometry().setIndex(edges), { attributes: geometry.attributes });
    const body = new Mesh(geometry, this.material).add(new LineSegments(outline, this.ink));
    body.traverse((part) => (part.frustumCulled = false));
    renderer.render(body, new Camera());
    for (const used of [geometry, outline]) used.dispose();
    const context = target.getContext("2d");
    context?.clearRect(0, 0, width, height);
    context?.drawImage(renderer.domElement, 0, 0);
  }
}

let painter: Painter | null | undefined;

/** Null in a browser with no WebGL. */
export function sharedPainter(): Painter | null {
  if (painter === undefined) painter = document.createElement("canvas").getContext("webgl2") && new Painter();
  return painter;
}
