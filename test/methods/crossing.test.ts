// Every method, example and order, crossed with every mesh family, one cell, a hole and two pieces.
// Each example and order meets a seeded share of the meshes, dealt so that every method meets them all. A thorough run
// takes the whole product. refusals.json lists the cases that are refused; with RECORD=1 a thorough run writes it anew.
import { writeFileSync } from "node:fs";
import { afterAll, describe, expect, test } from "vitest";
import { seededRandom } from "../../src/linalg/dense/vector";
import { families } from "../../src/mesh/plane/generate/generate";
import { volumeFamilies } from "../../src/mesh/volume/generate";
import { loadMethod, methods } from "../../src/methods/registry";
import { IS_THOROUGH } from "../thorough";
import { isClearlyRefused } from "./checks";
import REFUSALS from "./refusals.json";

const drawn = (...outlines) => ({ family: "cvt", n: 3, domain: { outlines } });
const SHAPES = [
  { vertices: [0, 0, 1, 0, 1, 1, 0, 1], cellSizes: [4], cells: [0, 1, 2, 3] },
  drawn([0, 0, 1, 0.1, 1.1, 0.9, 0.5, 1.2, -0.1, 0.8], [0.3, 0.3, 0.6, 0.35, 0.5, 0.6]),
  drawn([0, 0, 0.45, 0, 0.45, 1, 0, 1], [0.55, 0, 1, 0, 1, 1, 0.55, 1]),
];
const MESHES = {
  2: [...families.map(({ id }) => ({ family: id, n: 2 })), ...SHAPES],
  3: [
    ...volumeFamilies.map(({ id }) => ({ family: id, n: 2 })),
    ...SHAPES.map((base) => ({ family: "prism", n: 1, base })),
  ],
};

const SHAPE_NAMES = ["one cell", "hole", "two pieces"];
const nameOf = (mesh) => SHAPE_NAMES[SHAPES.indexOf(mesh.base ?? mesh)] ?? mesh.family;

const isRecording = IS_THOROUGH && process.env.RECORD;
const found = {};
if (isRecording) afterAll(() => writeFileSync(new URL("refusals.json", import.meta.url), JSON.stringify(found)));

const subjects = await Promise.all(
  methods.flatMap(({ id, hasVolume }) =>
    (hasVolume ? [2, 3] : [2]).map(async (dimension) => ({ id, dimension, method: await loadMethod(id, dimension) })),
  ),
);

describe.each(subjects)(
  "$id in $dimension dimensions",
  ({ id, dimension, method: { examples, orders, isUnsteady, parameters } }) => {
    const random = seededRandom(examples.length + id.length);
    const deck = MESHES[dimension]
      .map((mesh) => [random(), mesh])
      .sort(([a], [b]) => a - b)
      .map(([, mesh]) => mesh);
    const hand = IS_THOROUGH ? deck.length : Math.ceil(deck.length / (examples.length * orders.length));
    // A few time steps try the mesh as well as many.
    const brief = isUnsteady && parameters.some((parameter) => parameter.id === "steps") ? { steps: 2 } : undefined;

    test.each(examples.map((example, place) => [example.id, place]))(
      "%s gives a sound result, or the clear refusal that is on record",
      { timeout: 900_000 },
      async (example, place) => {
        for (const [k, order] of orders.entries()) {
          const key = `${id} ${dimension}D ${example} k=${order}`;
          const first = (place * orders.length + k) * hand;
          const dealt = Array.from({ length: hand }, (_, card) => deck[(first + card) % deck.length]);
          const refused = [];
          for (const mesh of dealt)
            if (await isClearlyRefused({ method: id, example, order, parameters: brief, mesh }))
              refused.push(nameOf(mesh));
          if (refused.length > 0) found[key] = refused.length === deck.length ? "all" : refused.toSorted();
          const isPinned = (name) => REFUSALS[key] === "all" || REFUSALS[key]?.includes(name);
          if (!isRecording) expect(refused, key).toEqual(dealt.map(nameOf).filter(isPinned));
        }
      },
    );
  },
);
