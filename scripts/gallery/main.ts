// Writes the gallery's pictures into public/gallery. One is drawn again only if its scene, its example or the painter changed.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { PNG } from "pngjs";
import { loadMethod, methodFor, methods } from "../../src/methods/registry";
import { pictureAddress, shelves } from "../../src/scene/exhibits";
import { showpieceOf } from "../../src/scene/opening";
import { dimensionOf } from "../../src/scene/schema";
import { exampleOf } from "../../src/scene/setup";
import { paint } from "./paint";
import { HEIGHT, WIDTH } from "./raster";

const [keysFile] = process.argv.slice(2);
const known: Record<string, string> = existsSync(keysFile) ? JSON.parse(readFileSync(keysFile, "utf8")) : {};
const painter = ["paint", "raster"].map((name) => readFileSync(`scripts/gallery/${name}.ts`, "utf8"));
const ofMethods = methods.map(async ({ id, title }) => ({ title, scene: showpieceOf(id, await loadMethod(id)) }));
const ofShelves = shelves.flatMap(({ exhibits }) =>
  exhibits.map(({ title, scene, sketch }) => ({ title, scene: { ...scene, ...sketch } })),
);
const keys: Record<string, string> = {};

mkdirSync("public/gallery", { recursive: true });
for (const { title, scene } of [...ofShelves, ...(await Promise.all(ofMethods))]) {
  const file = `public/${pictureAddress(title)}`;
  if (keys[file]) throw new Error(`Two exhibits are called ${title}.`);
  const example = exampleOf(scene, await methodFor(scene, dimensionOf(scene.mesh)));
  keys[file] = createHash("sha256")
    .update(JSON.stringify([scene, example, painter]))
    .digest("hex");
  if (keys[file] === known[file] && existsSync(file)) continue;
  const pixels = await paint(scene).catch((cause) => Promise.reject(new Error(`${title} has no picture.`, { cause })));
  const png = new PNG({ width: WIDTH, height: HEIGHT });
  png.data.set(pixels);
  writeFileSync(file, PNG.sync.write(png, { deflateStrategy: 0 }));
}
for (const name of readdirSync("public/gallery")) if (!keys[`public/gallery/${name}`]) rmSync(`public/gallery/${name}`);
writeFileSync(keysFile, JSON.stringify(keys));
