// Scenes and links as format version 1 stores them. They must open whole for ever: add to them, and never edit one.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { methods } from "../../src/methods/registry";
import { decodeLink, readSceneFile } from "../../src/scene/files";
import { solve } from "../../src/scene/solve";

const read = (name) => readFileSync(`test/fixtures/version-1/${name}`);
const links = JSON.parse(read("links.json"));
const asVersion2 = (scene) => ({ ...scene, version: 2, ...(scene.beside && { beside: asVersion2(scene.beside) }) });

const ADDED_SINCE = ["heat-conduction", "convection-diffusion"];

test("every method of that version has a fixture", () => {
  expect([...Object.keys(links), ...ADDED_SINCE]).toEqual(expect.arrayContaining(methods.map(({ id }) => id)));
});

test.each(Object.entries(links))(
  "%s opens whole from its file and its link, and solves as before",
  async (name, { link, dofs, errors }) => {
    const bytes = read(`${name}.json`);
    const scene = readSceneFile({ name, bytes });
    expect(scene).toEqual(asVersion2(JSON.parse(bytes)));
    expect(decodeLink(link.replace("#scene=", ""))).toEqual(scene);
    const result = await solve(scene);
    expect(result.dofs).toBe(dofs);
    for (const [id, value] of Object.entries(errors)) expect(result.errors[id] / value, id).toBeCloseTo(1, 4);
  },
);
