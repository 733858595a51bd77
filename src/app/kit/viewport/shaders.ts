// Colours go to the screen as they are, with no colour space or tone mapping, so that they match the colour bar.
import { RELIEF } from "./camera";
import { DARK_GROUND, PALETTE_SIZE } from "./colours";
import { NO_VALUE } from "./display";

const LIFT = /* glsl */ `
  uniform vec2 heightRange;
  // The cosine and sine of the angle in time of a wave. Any other field has 1 and 0.
  uniform vec2 turn;
  const float MISSING = ${(NO_VALUE / 1e3).toExponential()};
  float lift(float value) {
    return heightRange.y > heightRange.x && value < MISSING ? (value - heightRange.x) / (heightRange.y - heightRange.x) - 0.5 : 0.0;
  }`;

/** The colour of a level from 0 to 1, with its contours. */
export const FIELD_COLOUR = /* glsl */ `
    uniform sampler2D palette;
    // The level of the first contour, and the distance between two; none are drawn at distance zero.
    uniform vec2 contours;
    uniform float pixelRatio;
    vec3 fieldColour(float level) {
      vec3 colour = texture2D(palette, vec2((clamp(level, 0.0, 1.0) * ${PALETTE_SIZE - 1}.0 + 0.5) / ${PALETTE_SIZE}.0, 0.5)).rgb;
      float steps = contours.y > 0.0 ? (level - contours.x) / contours.y : 0.0;
      float slope = length(vec2(dFdx(steps), dFdy(steps)));
      float away = abs(fract(steps + 0.5) - 0.5) / max(slope, 1e-9);
      // Contours fade where they crowd, and where the field is flat.
      float line = (1.0 - smoothstep(0.25 * pixelRatio, 0.25 * pixelRatio + 1.0, away)) * smoothstep(2e-4, 1e-3, slope) * (1.0 - smoothstep(0.15, 0.4, slope));
      // A contour at the very end of the range would only trace rounding errors.
      line *= step(abs(level - 0.5), 0.495) * step(-0.5, steps);
      colour = mix(colour, dot(colour, vec3(0.3, 0.6, 0.1)) > 0.72 ? vec3(0.25) : vec3(1.0), 0.5 * line);
      return colour;
    }`;

export const SURFACE_SHADERS = {
  vertexShader: /* glsl */ `${LIFT}
    attribute vec2 place;
    attribute float value;
    attribute float height;
    attribute float imaginary;
    uniform vec2 range;
    varying float level;
    varying float missing;
    varying vec3 point;
    varying vec2 parts;
    void main() {
      parts = vec2(value, imaginary);
      missing = value < MISSING ? 0.0 : 1.0;
      level = value < MISSING ? (dot(parts, turn) - range.x) / (range.y - range.x) : 0.0;
      point = vec3(place, lift(dot(vec2(height, imaginary), turn)));
      gl_Position = projectionMatrix * modelViewMatrix * vec4(point, 1.0);
    }`,
  fragmentShader: /* glsl */ `${FIELD_COLOUR}
    uniform vec3 blank;
    uniform vec3 light;
    uniform float ghost;
    varying float level;
    varying float missing;
    varying vec3 point;
    uniform vec2 range;
    uniform bool isPhase;
    varying vec2 parts;
    void main() {
      vec3 colour = fieldColour(isPhase ? (atan(parts.y, parts.x) - range.x) / (range.y - range.x) : level);
      if (missing > 0.001 || ghost > 0.0) colour = blank;
      vec3 relief = point * vec3(1.0, 1.0, ${RELIEF});
      vec3 normal = normalize(cross(dFdx(relief), dFdy(relief)));
      if (light.z > 0.0) colour *= 0.58 + 0.5 * max(dot(normal, normalize(light)), 0.0);
      if (ghost > 0.0 && abs(point.z - 0.1) > 0.62) discard;
      gl_FragColor = vec4(colour, ghost > 0.0 ? ghost : 1.0);
    }`,
};

/** The opacity of a line at a pixel. */
export const LINE_COVER = /* glsl */ `
    uniform vec4 ink;
    uniform float width;
    uniform float pixelRatio;
    varying float across;
    varying float strength;
    float cover() {
      return ink.a * strength * clamp((0.5 * width - abs(across)) * pixelRatio + 0.5, 0.0, 1.0);
    }`;

/** Each segment is a quad that is widened in pixels, since WebGL's own lines are one device pixel wide. */
export const EDGE_SHADERS = {
  vertexShader: /* glsl */ `${LIFT}
    // The place, the height and the cell's width at each end.
    attribute vec4 from;
    attribute vec4 to;
    attribute vec2 imaginary;
    attribute vec2 value;
    uniform vec2 range;
    varying float level;
    uniform float width;
    uniform float pixels;
    varying float across;
    varying float strength;
    void main() {
      strength = clamp((from.w * pixels - 3.0) / 14.0, 0.0, 1.0);
      vec4 a = modelViewMatrix * vec4(from.xy, lift(dot(vec2(from.z, imaginary.x), turn)), 1.0);
      vec4 b = modelViewMatrix * vec4(to.xy, lift(dot(vec2(to.z, imaginary.y), turn)), 1.0);
      vec2 along = normalize(b.xy - a.xy + 1e-9);
      across = position.y * (0.5 * width + 0.5);
      vec2 parts = position.x < 0.5 ? vec2(value.x, imaginary.x) : vec2(value.y, imaginary.y);
      level = parts.x < MISSING ? (dot(parts, turn) - range.x) / (range.y - range.x) : -1e9;
      vec4 corner = mix(a, b, position.x);
      corner.xyz += vec3(across * vec2(-along.y, along.x), 0.6);
      gl_Position = projectionMatrix * corner;
    }`,
  fragmentShader: /* glsl */ `${LINE_COVER}
    uniform sampler2D palette;
    uniform bool isPhase;
    varying float level;
    void main() {
      vec3 ground = texture2D(palette, vec2(clamp(level, 0.0, 1.0), 0.5)).rgb;
      bool isOnDark = !isPhase && level > -1e6 && dot(ground, vec3(0.3, 0.6, 0.1)) < ${DARK_GROUND};
      gl_FragColor = isOnDark ? vec4(0.85, 0.85, 1.0, 0.5 * cover()) : vec4(ink.rgb, cover());
    }`,
};
