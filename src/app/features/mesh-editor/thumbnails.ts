import { useEffect, useState } from "react";
import { families } from "../../../mesh/plane/generate/generate";
import { cellCount, polygonOf } from "../../../mesh/plane/mesh";
import { useResult } from "../../kit/state/result-store";
import { fitted } from "../../kit/viewport/thumbnail";
import { runErrand } from "../../kit/workers/thread";

/** Sizes at which a family's pattern can be told at a glance. */
const THUMBNAIL_SIZES: Record<string, number> = {
  voronoi: 4,
  cvt: 4,
  "distorted-quad": 6,
  "distorted-triangle": 4,
  "distorted-hexagon": 5,
  kershaw: 6,
  stretched: 2,
  crisscross: 2,
  web: 2,
  annulus: 2,
  "half-disc": 3,
  quadtree: 3,
};

let drawn: string[] = [];

/** A small mesh of each family, made once the first picture is up. */
export function useFamilyThumbnails(): string[] {
  const [paths, setPaths] = useState(drawn);
  const isReady = useResult((state) => !!state.shown);
  useEffect(() => {
    if (!isReady || drawn.length > 0) return;
    const recipes = families.map(({ id }) => ({
      family: id,
      n: THUMBNAIL_SIZES[id] ?? 3,
      options: id === "tiny-edges" ? { ratio: 0.2 } : undefined,
    }));
    runErrand((api) => api.preview(recipes)).then(
      (meshes) => {
        drawn = meshes.map((mesh) =>
          fitted(Array.from({ length: cellCount(mesh) }, (_, cell) => polygonOf(mesh, cell))),
        );
        setPaths(drawn);
      },
      () => {},
    );
  }, [isReady]);
  return paths;
}
