import { formatCount } from "../src/base/errors";
import { loadMethod, methods } from "../src/methods/registry";
import type { MeshRecipe } from "../src/scene/schema";
import { solve } from "../src/scene/solve";
import { measure } from "./measure";
import { heading, milliseconds, ratio, row, seconds } from "./report";

const openingMesh = async (id: string): Promise<MeshRecipe> =>
  (await loadMethod(id)).examples[0].mesh ?? { family: "cvt", n: 16 };

/** Each method's first example as it opens, and on finer meshes. One that iterates shows its counts instead. */
export async function benchMethods(only: string[]): Promise<void> {
  heading(
    "Every method",
    "method",
    "opening scene",
    "unknowns",
    "assemble",
    "solve",
    "Octave",
    "(assemble + solve) ÷ Octave",
    "iterations at n = 8, 16, 32",
  );
  for (const { id } of methods.filter((entry) => only.length === 0 || only.includes(entry.id))) {
    const mesh = await openingMesh(id);
    const method = await loadMethod(id);
    const opening = await timeToFirstPicture(id, mesh, !!method.isUnsteady);
    let isIterative = false;
    const coarse = await solve({ method: id, mesh: { ...mesh, n: 32 } }, { onFrame: () => void (isIterative = true) });
    if (isIterative) {
      const counts = await Promise.all(
        [8, 16].map(async (n) => (await solve({ method: id, mesh: { ...mesh, n } })).iterations),
      );
      const { assemble, solve: solving } = coarse.seconds;
      row(
        id,
        milliseconds(opening),
        formatCount(coarse.dofs),
        seconds(assemble),
        seconds(solving),
        "",
        "",
        [...counts, coarse.iterations].join(", "),
      );
      continue;
    }
    const n = 2 * Math.round(16 * Math.sqrt(1e5 / coarse.dofs));
    const { dofs, seconds: own, octave } = measure({ method: id, mesh: { ...mesh, n } }, { runs: 2, withOctave: true });
    row(
      id,
      milliseconds(opening),
      formatCount(dofs),
      seconds(own.assemble),
      seconds(own.solve),
      seconds(octave),
      ratio(own.assemble + own.solve, octave),
      "",
    );
  }
}

/** In a process that has run other methods before, as the page's worker has. */
async function timeToFirstPicture(method: string, mesh: MeshRecipe, isUnsteady: boolean): Promise<number> {
  const start = performance.now();
  let firstFrame: number | undefined;
  await solve({ method, mesh }, { onFrame: () => void (firstFrame ??= performance.now()) });
  return (isUnsteady && firstFrame ? firstFrame : performance.now()) - start;
}
