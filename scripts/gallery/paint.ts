// A scene's picture, from the arrays, colours and cameras with which the page draws it.

import { frameOf, HOME, Projection } from "../../src/app/kit/viewport/camera";
import { DARK_GROUND, PALETTE_SIZE, paletteBytes } from "../../src/app/kit/viewport/colours";
import { type ColourScale, deform, NO_VALUE, scalarsOf, scaleFor } from "../../src/app/kit/viewport/display";
import { COMPONENTS, chooseFields } from "../../src/app/kit/viewport/field-choice";
import { arrows, streamlines, vectorField } from "../../src/app/kit/viewport/glyphs";
import { Locator } from "../../src/app/kit/viewport/locator";
import { axesOf, HOME as ORBIT_HOME } from "../../src/app/kit/volume/orbit";
import { carvingOf, chooseVolumeField, settingsOf } from "../../src/app/kit/volume/settings";
import { cross, dot, minus, unit, type Vector } from "../../src/mesh/volume/space";
import { methodFor } from "../../src/methods/registry";
import { type Picture, solveLive } from "../../src/picture/live";
import { Carver } from "../../src/picture/volume/carver";
import type { VolumePicture } from "../../src/picture/volume-picture";
import type { Method } from "../../src/problem/method";
import { dimensionOf, type Scene, type View } from "../../src/scene/schema";
import { Session } from "../../src/scene/session";
import { type Colour, type Place, Raster } from "./raster";

const DETAIL = 0.3;
const BLANK = [214, 217, 224];
/** Over the viewer's left shoulder. */
const LIGHT = unit([-0.5, -0.75, 1]);

function fill(
  raster: Raster,
  places: Place[],
  triangles: Uint32Array,
  values: Float32Array,
  { palette, range: [low, high] }: ColourScale,
  isShaded: boolean,
): void {
  const bytes = paletteBytes(palette);
  for (let t = 0; t < triangles.length; t += 3) {
    const corners = [...triangles.subarray(t, t + 3)];
    const [a, b, c] = corners.map((corner) => places[corner]);
    // A field may end with the mesh, where the surface goes on.
    if (corners[0] >= values.length) continue;
    const own = corners.map((corner) => values[corner]);
    const normal = unit(cross(minus(b, a), minus(c, a)));
    const shade = isShaded ? 0.66 + 0.42 * Math.max(0, Math.sign(normal[2]) * dot(normal, LIGHT)) : 1;
    const isBlank = !own.every((value) => Math.abs(value) < NO_VALUE / 2);
    raster.triangle([a, b, c], own, (value) => {
      const at = 4 * Math.round((PALETTE_SIZE - 1) * Math.min(1, Math.max(0, (value - low) / (high - low))));
      return isBlank ? BLANK : [shade * bytes[at], shade * bytes[at + 1], shade * bytes[at + 2]];
    });
  }
}

const brightness = ([red, green, blue]: Colour): number => (0.3 * red + 0.6 * green + 0.1 * blue) / 255;

const edgeInk =
  (strength: number) =>
  (under: Colour): Colour =>
    brightness(under) < DARK_GROUND ? [255, 255, 255, 0.3 * strength] : [10, 13, 23, 0.6 * strength];

function paintPlane(picture: Picture, method: Method, view: View): Raster {
  const { surface, samples, mesh } = picture;
  const choice = chooseFields(view, method, picture);
  const { field = method.fields[0], displacement, height, flow, isLifted } = choice;
  // A wave stands still, on the scale of that moment.
  const { values, range } = scalarsOf(samples[field.id], { ...choice.component, shading: undefined });
  const scale = scaleFor(range, view.range, view.colours);
  const moves = displacement && samples[displacement.id];
  const positions = moves
    ? deform(surface, moves, scalarsOf(moves, COMPONENTS.vector[0]).range[1], view.deformation ?? 1).positions
    : surface.positions;
  const heights = height ? scalarsOf(samples[height.id], COMPONENTS.scalar[0]) : { values, range };
  const heightAt = (sample: number): number =>
    isLifted ? (heights.values[sample] - heights.range[0]) / (heights.range[1] - heights.range[0]) - 0.5 : 0;

  const projection = new Projection({ ...HOME, frame: frameOf(picture) }, 1000, 1000, { isLifted });
  const matrix = projection.matrixFor(surface);
  // The page's depth has 100 to the domain's size.
  const depthScale = (projection.pixelsPerUnit * surface.size) / 100;
  const place = (...point: Vector): Place =>
    [1, -1, depthScale].map(
      (factor, row) => factor * (dot(matrix.slice(4 * row, 4 * row + 3) as Vector, point) + matrix[4 * row + 3]),
    ) as Place;
  const places = Array.from(values, (_, i) => place(positions[2 * i], positions[2 * i + 1], heightAt(i)));
  const raster = new Raster(places);
  fill(raster, places, surface.triangles, values, scale, isLifted);

  const hasGlyphs = flow && !isLifted && choice.glyphs !== "none";
  const cells = mesh.cellOffsets.length - 1;
  const ink = edgeInk(Math.min(1.2, 16 / Math.sqrt(cells)) * (hasGlyphs ? 0.5 : 1));
  for (let cell = 0; cell < cells && view.edges !== false; cell++) {
    const around = surface.divisions * (mesh.cellOffsets[cell + 1] - mesh.cellOffsets[cell]);
    const first = surface.sampleOffsets[cell];
    for (let k = 0; k < around; k++)
      raster.line(places[first + k], places[first + ((k + 1) % around)], ink, cells < 150 ? 2 : 1);
  }
  if (!hasGlyphs) return raster;
  const trace = choice.glyphs === "arrows" ? arrows : streamlines;
  const spacing = 20 / (raster.pixelsPerUnit * projection.pixelsPerUnit * surface.size);
  const glyphInk = scale.palette === "diverging" ? [20, 22, 28, 0.7] : [255, 255, 255, 0.7];
  for (const line of trace(vectorField(Locator.of(surface, positions), samples[flow.id]), positions, spacing))
    for (let k = 1; k < line.length; k++)
      raster.line(place(...line[k - 1], 0), place(...line[k], 0), () => glyphInk, 2);
  return raster;
}

function paintVolume(picture: VolumePicture, method: Method, view: View): Raster {
  const choice = chooseVolumeField(view, method, picture);
  const carving = carvingOf(settingsOf(view, picture, choice.field?.id), choice, view.range);
  const { sheet, walls, edges, range } = new Carver(picture).carve({ ...carving, detail: DETAIL });
  const [right, up, towards] = axesOf(view.camera ?? ORBIT_HOME);
  const placesOf = (flat: Float32Array, stride: number): Place[] =>
    Array.from({ length: flat.length / stride }, (_, i) => {
      const point = [...flat.subarray(stride * i, stride * i + 3)] as Vector;
      return [dot(point, right), -dot(point, up), dot(point, towards)];
    });
  const [places, ends] = [placesOf(sheet.positions, 3), placesOf(edges, 4)];
  const raster = new Raster([...places, ...ends]);
  const scale = scaleFor(range, view.range, view.colours, 3);
  fill(raster, places, sheet.triangles, sheet.values, scale, true);
  if (walls) {
    const isFar = (t: number): boolean => {
      const at = 3 * walls.triangles[t - (t % 3)];
      return dot([...walls.normals.subarray(at, at + 3)] as Vector, towards) < 0;
    };
    const far = walls.triangles.filter((_, t) => isFar(t));
    fill(
      raster,
      placesOf(walls.positions, 3),
      far,
      walls.values.map(() => NO_VALUE),
      scale,
      false,
    );
  } else for (let k = 0; k < ends.length; k += 2) raster.line(ends[k], ends[k + 1], edgeInk(1.2));
  return raster;
}

/** RGBA bytes. A scene that fails to solve is an error. */
export async function paint(scene: Scene): Promise<Uint8Array> {
  const method = await methodFor(scene, dimensionOf(scene.mesh));
  const outcome = await solveLive(scene, new Session(), undefined, undefined, DETAIL);
  if ("failure" in outcome) throw new Error(outcome.failure.message);
  const { picture, volume } = outcome;
  const view = scene.view ?? {};
  return (volume ? paintVolume(volume, method, view) : paintPlane(picture as Picture, method, view)).pixels();
}
