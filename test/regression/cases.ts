// The scenes whose figures are on record: each example at each order, and each switch at each of its settings.
import { loadMethod, methods } from "../../src/methods/registry";

const MESHES = {
  2: [
    { family: "voronoi", n: 4 },
    { family: "quad", n: 4 },
  ],
  3: [
    { family: "voronoi3d", n: 2 },
    { family: "cube", n: 2 },
  ],
};

/** Numbers that switch a paper's variant on, as a choice does. */
const NUMBER_SWITCHES = {
  "polyharmonic-conforming": [{ p: 1 }, { p: 3 }, { t: 1 }],
  "polyharmonic-nonconforming": [{ m: 1 }, { m: 3 }],
  "stokes-quasi-newtonian": [{ kappa: 0.1 }],
  "navier-stokes-brinkman": [{ kappa1: 0.5, kappa2: 0.25 }],
  "contact-mixed": [{ "small-edges": 0.02 }],
  "stress-assisted-diffusion": [{ t: 1 }],
};

async function casesIn(id, dimension) {
  const { examples, orders, parameters, isUnsteady } = await loadMethod(id, dimension);
  // A few time steps try the scheme as well as many.
  const brief = isUnsteady && parameters.some((parameter) => parameter.id === "steps") ? { steps: 3 } : {};
  const choices = parameters.flatMap((parameter) =>
    (parameter.choices ?? []).filter((choice) => choice !== parameter.default).map((to) => ({ [parameter.id]: to })),
  );
  // Variants often agree at the lowest order.
  const switchOrder = orders[Math.min(id.startsWith("poly") || id === "plate-cdg" ? 2 : 1, orders.length - 1)];
  const settings = [
    ...examples.flatMap((example) => orders.map((order) => ({ example: example.id, order, switched: {} }))),
    ...[...choices, ...(NUMBER_SWITCHES[id] ?? [])].map((switched) => ({
      example: examples[0].id,
      order: switchOrder,
      switched,
    })),
  ];
  return settings.flatMap(({ example, order, switched }) =>
    MESHES[dimension].map((mesh) => ({
      name: [example, `k=${order}`, ...Object.entries(switched).map((pair) => pair.join("=")), mesh.family].join(" "),
      scene: { method: id, example, order, parameters: { ...brief, ...switched }, mesh },
    })),
  );
}

export async function casesOf(id) {
  const dimensions = methods.find((entry) => entry.id === id).hasVolume ? [2, 3] : [2];
  return (await Promise.all(dimensions.map((dimension) => casesIn(id, dimension)))).flat();
}
