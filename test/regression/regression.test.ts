// Regression figures are Tessera's own earlier results. They show that a change moved nothing, not that a result is right.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { InputError } from "../../src/base/errors";
import { verticesOf } from "../../src/mesh/plane/mesh";
import { methods } from "../../src/methods/registry";
import { solve } from "../../src/scene/solve";
import { evaluateField } from "../../src/vem/measure/fields";
import { casesOf } from "./cases";

const TOLERANCE = 1e-9;
/** An iteration's result is known only to its own tolerance. */
const ITERATION_TOLERANCES = {
  brinkman: 1e-6,
  "stokes-quasi-newtonian": 1e-6,
  "navier-stokes-brinkman": 1e-8,
  "stress-assisted-diffusion": 1e-8,
};

/** The root mean square of a computed field at the cells' corners, and a mean with uneven weights that tells places apart. */
function fingerprint(field, mesh) {
  let [squares, weighted, count] = [0, 0, 0];
  for (let cell = 0; cell + 1 < mesh.cellOffsets.length; cell++) {
    const corners = Array.from({ length: mesh.dimension }, (_, axis) =>
      Array.from(verticesOf(mesh, cell), (vertex) => mesh.points[mesh.dimension * vertex + axis]),
    );
    for (const value of evaluateField(field, cell, corners).data.filter(Number.isFinite)) {
      squares += value ** 2;
      weighted += value * Math.cos(count++);
    }
  }
  return [Math.sqrt(squares / count), weighted / count];
}

async function figuresOf(scene) {
  try {
    const { dofs, errors, checks, fields, mesh, iterations } = await solve(scene);
    const computed = Object.entries(fields).filter(([, { kind }]) => kind === "polynomial");
    const prints = Object.fromEntries(computed.map(([id, field]) => [id, fingerprint(field, mesh)]));
    return { dofs, iterations, errors, checks, fields: prints };
  } catch (error) {
    if (error instanceof InputError) return { refused: error.message };
    throw error;
  }
}

function expectSame(ours, recorded, name, method) {
  if (recorded.refused) return expect(ours, name).toHaveProperty("refused");
  expect(ours, name).toMatchObject({ dofs: recorded.dofs });
  const tolerance = (recorded.iterations > 1 && ITERATION_TOLERANCES[method]) || TOLERANCE;
  const expectNear = (value, figure, size, id) =>
    expect(Math.abs(value - figure), `${id} of ${name} is ${value}, and was ${figure}`).toBeLessThanOrEqual(
      tolerance * Math.max(Math.abs(figure), size),
    );
  // Errors, checks and fields that vanish are differences of numbers as large as the solution, and carry its rounding.
  const size = Object.values(recorded.fields)[0]?.[0] ?? 1;
  for (const kind of ["errors", "checks"])
    for (const [id, figure] of Object.entries(recorded[kind])) expectNear(ours[kind][id], figure, size, id);
  for (const [id, print] of Object.entries(recorded.fields))
    for (const i of [0, 1]) expectNear(ours.fields[id]?.[i], print[i], Math.max(print[0], size), `the field ${id}`);
}

const twelveDigits = (_, value) => (typeof value === "number" ? Number(value.toPrecision(12)) : value);

// With RECORD=1 the method's figures are written anew.
test.each(methods.map(({ id }) => id))("%s keeps its regression figures", { timeout: 900_000 }, async (method) => {
  const path = new URL(`figures/${method}.jsonl`, import.meta.url);
  const found = [];
  for (const { name, scene } of await casesOf(method)) found.push([name, await figuresOf(scene)]);
  if (process.env.RECORD) writeFileSync(path, found.map((row) => `${JSON.stringify(row, twelveDigits)}\n`).join(""));
  const lines = existsSync(path) ? readFileSync(path, "utf8").trim().split("\n") : [];
  const recorded = new Map(lines.map((line) => JSON.parse(line)));
  expect(found.map(([name]) => name).sort(), "record new cases with RECORD=1").toEqual([...recorded.keys()].sort());
  for (const [name, ours] of found) expectSame(ours, recorded.get(name), name, method);
});
