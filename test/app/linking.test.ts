import { expect, test } from "vitest";
import { linkedBeside } from "../../src/app/kit/state/linking";
import { loadMethod } from "../../src/methods/registry";
import { parseScene } from "../../src/scene/schema";

const posed = async (scene) => {
  const parsed = parseScene({ method: "elasticity", example: "cook", parameters: { nu: 0.3 }, ...scene });
  return { scene: parsed, method: await loadMethod(parsed.method) };
};

test("a parameter moves on both sides when something else is compared", async () => {
  const beside = linkedBeside(await posed({ order: 1 }), await posed({ order: 3 }), { nu: 0.49 });
  expect(beside).toMatchObject({ order: 3, parameters: { nu: 0.49 } });
});

test("the first change after pinning is what is compared, and other parameters are then linked", async () => {
  const pinned = await posed({});
  expect(linkedBeside(await posed({}), pinned, { nu: 0.4 })).toBe(pinned.scene);
  expect(linkedBeside(await posed({ parameters: { nu: 0.4 } }), pinned, { E: 5 }).parameters).toEqual({
    nu: 0.3,
    E: 5,
  });
});

test("a compared parameter does not take the pinned value along as it passes it", async () => {
  const pinned = await posed({ order: 3 });
  linkedBeside(await posed({ parameters: { nu: 0.2 } }), pinned, { nu: 0.3 });
  expect(linkedBeside(await posed({}), pinned, { nu: 0.4 })).toBe(pinned.scene);
});

test("two methods share Poisson's ratio, but a viscosity of the same name stays", async () => {
  const live = await posed({});
  const mixed = await posed({ method: "elasticity-pseudostress", example: "bushing" });
  expect(linkedBeside(live, mixed, { nu: 0.4 }).parameters.nu).toBe(0.4);
  const flow = await posed({ method: "stokes-nonconforming", example: "cavity" });
  expect(linkedBeside(live, flow, { nu: 0.4 })).toBe(flow.scene);
});
