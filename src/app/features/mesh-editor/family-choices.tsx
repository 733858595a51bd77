import { families } from "../../../mesh/plane/generate/generate";
import { isRecipe } from "../../../scene/schema";
import type { Choice } from "../../kit/controls/Thumbnails";
import { updateRecipe } from "../../kit/editing/remesh";
import { baseOf, chooseMesh } from "../../kit/state/dimension";
import { currentScene, useSceneStore } from "../../kit/state/scene-store";
import { useFamilyThumbnails } from "./thumbnails";

const KNOWN_FOR: Record<string, string> = {
  cvt: "Even, rounded cells: the usual test of a polygonal method.",
  voronoi: "Cells of random points, uneven and with some very short edges.",
  hexagon: "The honeycomb, with three cells at each inner vertex.",
  quad: "The plain grid, whose symmetry can flatter a method.",
  triangle: "Where virtual elements meet the finite ones.",
  "triangle-back": "The mirror image, to show what the diagonal's direction does.",
  crisscross: "Squares cut along both diagonals, which favours neither.",
  "distorted-quad": "Smoothly bent, to take away the grid's symmetry.",
  stretched: "Thin rectangles, as in a boundary layer.",
};

const CAPTIONS: Record<string, string> = {
  cvt: "Voronoi",
  voronoi: "Random",
  "triangle-back": "Triangles",
  "distorted-quad": "Distorted",
  "distorted-triangle": "Distorted",
  "distorted-hexagon": "Distorted",
};

/** From polyhedra this leads back to the plane, but an extruded mesh takes the family for its base. */
export async function chooseFamily(id: string): Promise<void> {
  if (useSceneStore.getState().method.dimension === 3 && !baseOf(currentScene().mesh)) await chooseMesh(2);
  const plane = baseOf(currentScene().mesh) ?? currentScene().mesh;
  const keepsDensity = isRecipe(plane) && families.find((family) => family.id === id)?.takesDensity;
  await updateRecipe({ family: id, options: undefined, density: keepsDensity ? plane.density : undefined });
}

/** The plane families: those named first, in that order, and then the rest. */
export function useFamilyChoices(first: readonly string[]): Choice[] {
  const paths = useFamilyThumbnails();
  const place = ({ id }: Choice): number => (first.includes(id) ? first.indexOf(id) : first.length);
  const choices = families.map(
    ({ id, title, description }, i): Choice => ({
      id,
      title: id === "voronoi" ? "Random Voronoi" : title,
      caption: CAPTIONS[id],
      description: KNOWN_FOR[id] ?? description,
      drawing: (
        <>
          <path d={paths[i]} />
          {id === "tiny-edges" && <path className="dots" d={paths[i]?.replace(/[ML]([^MLZ]+)Z?/g, "M$1h0")} />}
        </>
      ),
      choose: () => chooseFamily(id),
    }),
  );
  return choices.sort((a, b) => place(a) - place(b));
}
