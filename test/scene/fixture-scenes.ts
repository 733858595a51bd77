import { readFileSync } from "node:fs";

export const sceneIn = (name) =>
  JSON.parse(readFileSync(new URL(`../fixtures/diagnose/${name}.json`, import.meta.url), "utf8"));

export const quad = (n, domain?) => ({ family: "quad", n, domain });

/** The scene with the example "none". */
export const own = (scene) => ({ example: "none", mesh: quad(4), ...scene });
