import { expect, test } from "vitest";
import { loadMethod, methods } from "../../src/methods/registry";
import { pictureAddress, shelves } from "../../src/scene/exhibits";
import { showpieceOf } from "../../src/scene/opening";
import { parseScene } from "../../src/scene/schema";
import { exampleOf } from "../../src/scene/setup";

test("no two methods open on the same example, and each names a field that it has", async () => {
  const titles = new Set();
  for (const { id } of methods) {
    const method = await loadMethod(id);
    const scene = showpieceOf(id, method);
    titles.add(exampleOf(scene, method).title);
    expect([undefined, ...method.fields.map((field) => field.id)]).toContain(scene.view.field);
  }
  expect(titles.size).toBe(methods.length);
});

test("a scene that names no example still means the first", async () => {
  expect(exampleOf(parseScene({}), await loadMethod("poisson")).id).toBe("sine");
});

test("every exhibit has a picture of its own", () => {
  const addresses = [...shelves.flatMap(({ exhibits }) => exhibits), ...methods].map(({ title }) =>
    pictureAddress(title),
  );
  expect(new Set(addresses).size).toBe(addresses.length);
});
