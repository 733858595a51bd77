import { NO_VALUE } from "../viewport/display";
import { FIELD_COLOUR, LINE_COVER } from "../viewport/shaders";

export const SHEET_SHADERS = {
  vertexShader: /* glsl */ `
    attribute vec3 place;
    attribute vec3 facing;
    attribute float value;
    uniform vec2 range;
    varying float level;
    varying float missing;
    varying vec3 point;
    varying vec3 direction;
    void main() {
      missing = value < ${(NO_VALUE / 1e3).toExponential()} ? 0.0 : 1.0;
      level = missing > 0.0 ? 0.0 : (value - range.x) / (range.y - range.x);
      point = place;
      direction = facing;
      gl_Position = projectionMatrix * modelViewMatrix * vec4(place, 1.0);
    }`,
  fragmentShader: /* glsl */ `${FIELD_COLOUR}
    uniform vec3 blank;
    uniform vec3 towards;
    uniform vec3 light;
    uniform vec4 plane;
    // 1 for the far walls behind isosurfaces, whose near ones are left out.
    uniform float isWall;
    uniform float gloss;
    varying float level;
    varying float missing;
    varying vec3 point;
    varying vec3 direction;
    void main() {
      vec3 colour = fieldColour(level);
      if (missing > 0.001) colour = blank;
      float side = dot(direction, towards);
      if (dot(plane.xyz, point) > plane.w || isWall * side > 0.0) discard;
      if (length(direction) > 0.01) {
        vec3 normal = normalize(side < 0.0 ? -direction : direction);
        float lit = max(dot(normal, light), 0.0);
        colour *= mix(0.72 + 0.31 * lit, 0.93 + 0.07 * lit, isWall);
        // A little white tells the sides of a dark body apart, and lets its edges show.
        colour += (1.0 - isWall) * (1.0 - colour) * (0.06 + 0.13 * lit * lit);
        colour += gloss * pow(max(dot(normal, normalize(light + towards)), 0.0), 40.0);
      }
      gl_FragColor = vec4(colour, 1.0);
    }`,
};

export const LINE_SHADERS = {
  vertexShader: /* glsl */ `
    attribute vec4 from;
    attribute vec4 to;
    uniform float width;
    uniform float pixels;
    // The depth by which a line stands before its face.
    uniform float bias;
    varying float across;
    varying float strength;
    void main() {
      strength = clamp((from.w * pixels - 3.0) / 14.0, 0.0, 1.0);
      vec4 a = modelViewMatrix * vec4(from.xyz, 1.0);
      vec4 b = modelViewMatrix * vec4(to.xyz, 1.0);
      vec2 along = normalize(b.xy - a.xy + 1e-9);
      across = position.y * (0.5 * width + 0.5);
      vec4 corner = mix(a, b, position.x);
      corner.xyz += vec3(across * vec2(-along.y, along.x), bias);
      gl_Position = projectionMatrix * corner;
    }`,
  fragmentShader: /* glsl */ `${LINE_COVER}
    void main() {
      gl_FragColor = vec4(ink.rgb, cover());
    }`,
};
