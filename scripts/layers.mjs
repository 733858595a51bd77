// The layers, stated once. `npm run lint` refuses every import that runs against them.
import { readdirSync, readFileSync } from "node:fs";
import { join, posix, sep } from "node:path";
import { root } from "./steps.mjs";

/** A folder of src imports only from those before it. Folders in one list do not import each other. */
const LAYERS = [
  ...["base", "linalg", "expression", "mesh", "vem", "bem", "solvers", "problem", "language", "methods", "scene"],
  ...["studies", ["picture", "microscope"], ["app", "cli", "library"]],
];
/** The same inside the page. */
const TIERS = ["kit", "features", "shell"];
/** The folders in each of these do not import each other, apart from those named. */
const APART = { methods: ["common", "registry"], "app/features": [] };
/** Only the page and the command know of these. */
const PLATFORM = /^(node:|react(-dom)?$|three$|zustand|comlink$)/;

const rankIn = (list, name) => list.findIndex((entry) => [entry].flat().includes(name));
const isUpwards = (list, from, to) => from !== to && rankIn(list, from) >= 0 && rankIn(list, to) >= rankIn(list, from);

function faultOf(file, specifier) {
  const from = file.split("/");
  if (!specifier.startsWith("."))
    return (
      PLATFORM.test(specifier) &&
      !["app", "cli"].includes(from[0]) &&
      "the numerics know nothing of the page or of Node"
    );
  const path = posix.join(posix.dirname(file), specifier);
  const to = path.split("/");
  if (isUpwards(LAYERS, from[0], to[0])) return `${from[0]} does not lie above ${to[0]}`;
  if (from[0] === "app" && to[0] === "app" && isUpwards(TIERS, from[1], to[1]))
    return `${from[1]} does not lie above ${to[1]}`;
  for (const [folder, shared] of Object.entries(APART)) {
    const [own, other] = [file, path].map(
      (each) => each.startsWith(`${folder}/`) && each.slice(folder.length + 1).split("/")[0],
    );
    if (own && other && own !== other && own !== "registry" && !shared.includes(other))
      return `the folders of ${folder} do not import each other`;
  }
}

const files = readdirSync(join(root, "src"), { recursive: true }).filter((file) => /\.tsx?$/.test(file));
for (const file of files.map((each) => each.replaceAll(sep, "/"))) {
  const imports = readFileSync(join(root, "src", file), "utf8").matchAll(/\b(?:from |import ?\(?)"([^"\s]+)"/g);
  const faults = Array.from(imports, ([, specifier]) => [specifier, faultOf(file, specifier)]).filter(
    ([, fault]) => fault,
  );
  if (rankIn(LAYERS, file.split("/")[0]) < 0) faults.push(["", "its folder is in no layer"]);
  for (const [specifier, fault] of faults) console.error(`src/${file}: ${specifier}: ${fault}.`);
  if (faults.length > 0) process.exitCode = 1;
}
