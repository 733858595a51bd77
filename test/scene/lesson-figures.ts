import { readdirSync, readFileSync } from "node:fs";
import { cellAt } from "../../src/mesh/cell-at";
import { verticesOf } from "../../src/mesh/plane/mesh";
import { Microscope } from "../../src/microscope/inspect";
import { parseLesson } from "../../src/scene/lessons/schema";
import { solve } from "../../src/scene/solve";
import { study } from "../../src/studies/study";

export const course = readdirSync("lessons")
  .sort()
  .map((name) => ({ name, lesson: parseLesson(JSON.parse(readFileSync(`lessons/${name}`, "utf8"))) }));

/** The figure that a claim names, as docs/lessons.md defines them. */
export async function measure({ scene, show }, figure) {
  const [kind, id] = figure.includes(":") ? figure.split(":") : ["own", figure];
  if (kind === "rate") return (await study(scene, [16, 32])).rates[id];
  const result = await solve(kind === "beside" ? scene.beside : scene);
  if (kind !== "cell") return { cells: result.cells, dofs: result.dofs, ...result.checks, ...result.errors }[id];
  const cell = cellAt(result.mesh, show.cell);
  const { dofs, copies, modes } = await new Microscope().inspect(scene, cell, { panel: "modes" });
  if (id === "sides") return verticesOf(result.mesh, cell).length;
  return id === "dofs" ? copies * dofs.length : modes.filter((mode) => mode.kind === id).length;
}
