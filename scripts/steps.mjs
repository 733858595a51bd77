// The set-up steps behind the npm scripts. Each does nothing when its output is up to date.
import { spawnSync } from "node:child_process";
import { appendFileSync, existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));

/** Runs a command with its output on standard error, which keeps standard output for results. */
export function run(command, args) {
  const shell = process.platform === "win32" && command !== process.execPath;
  return spawnSync(command, args, { cwd: root, stdio: ["ignore", 2, 2], shell }).status === 0;
}

function mustRun(command, args) {
  if (run(command, args)) return;
  console.error(`Set-up failed at: ${command} ${args.join(" ")}`);
  process.exit(1);
}

function lastChange(path) {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return stats?.mtimeMs ?? 0;
  return Math.max(stats.mtimeMs, ...readdirSync(path).map((name) => lastChange(join(path, name))));
}

function isStale(output, inputs) {
  const built = lastChange(join(root, output));
  return inputs.some((input) => lastChange(join(root, input)) > built);
}

export function installDependencies() {
  const { devDependencies } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  const names = Object.keys(devDependencies);
  if (names.some((name) => !existsSync(join(root, "node_modules", name))))
    mustRun("npm", ["ci", "--include=dev", "--ignore-scripts"]);
}

/** Compiles the solver's kernel into a module of text, so that no host has to serve or locate a .wasm file. */
export async function buildKernel() {
  const output = "src/linalg/kernel/binary.generated.ts";
  if (!isStale(output, ["src/linalg/kernel/assembly"])) return;
  const { default: asc } = await import("assemblyscript/asc");
  const flags = ["-O3", "--noAssert", "--runtime", "stub", "--enable", "simd", "--outFile", "kernel.wasm"];
  let binary;
  const { error } = await asc.main(["src/linalg/kernel/assembly/index.ts", "--baseDir", root, ...flags], {
    stderr: process.stderr,
    writeFile: (_name, contents) => {
      binary = contents;
    },
  });
  if (error) throw error;
  writeFileSync(join(root, output), `export const kernelBase64 = "${Buffer.from(binary).toString("base64")}";\n`);
}

/** Inter's raised and lowered figures, arrows and mathematical signs, which its ready-made subsets leave out. */
async function buildSigns() {
  const output = "src/app/styles/signs.generated.woff2";
  if (!isStale(output, ["scripts/steps.mjs"])) return;
  const { default: subsetFont } = await import("subset-font");
  const ranges = [
    [0x1d43, 0x1d5b],
    [0x2010, 0x2016],
    [0x2070, 0x209c],
    [0x2113, 0x2113],
    [0x2190, 0x2194],
    [0x2200, 0x22ff],
  ];
  const signs = ranges.flatMap(([from, to]) => Array.from({ length: to - from + 1 }, (_, i) => from + i));
  const whole = readFileSync(join(root, "node_modules/inter-ui/variable/InterVariable.woff2"));
  const options = { targetFormat: "woff2", variationAxes: { opsz: 14 } };
  writeFileSync(join(root, output), await subsetFont(whole, String.fromCodePoint(...signs), options));
}

const vite = (...args) =>
  mustRun(process.execPath, ["node_modules/vite/bin/vite.js", "build", "--logLevel", "warn", ...args]);
const sources = ["src", "package-lock.json", "vite.config.ts"];

/** The entry's types stand alone, so each file's declarations come from its own text. Node wants extensions in them. */
async function buildLibrary() {
  vite("--mode", "library", "--outDir", "lib");
  const { transformWithOxc } = await import("vite");
  for (const name of ["types", "index"]) {
    const source = readFileSync(join(root, `src/library/${name}.ts`), "utf8");
    const { declaration } = await transformWithOxc(source, `${name}.ts`, { typescript: { declaration: {} } });
    writeFileSync(join(root, `lib/${name}.d.ts`), declaration.replaceAll('"./types"', '"./types.js"'));
  }
}

function drawGallery() {
  const [painter, keys] = ["node_modules/.cache/gallery/painter", "node_modules/.cache/gallery/keys.json"];
  const inputs = ["scripts/gallery", "src/language", "src/methods", "src/scene"];
  if (existsSync(join(root, "public/gallery")) && !isStale(keys, inputs)) return;
  vite("--ssr", "scripts/gallery/main.ts", "--outDir", painter);
  writeFileSync(join(root, painter, "package.json"), '{ "type": "module" }');
  mustRun(process.execPath, [`${painter}/main.js`, keys]);
}

function buildSite() {
  drawGallery();
  if (!isStale("dist/index.html", [...sources, "workers", "lessons", "public", "index.html"])) return;
  vite();
  // Vite lists the licences of the code only.
  for (const name of ["@fontsource-variable/inter", "@fontsource-variable/jetbrains-mono"]) {
    const licence = readFileSync(join(root, "node_modules", name, "LICENSE"), "utf8");
    appendFileSync(join(root, "dist/licences.md"), `\n## ${name} (OFL-1.1)\n\n${licence}`);
  }
}

export const bundles = {
  gallery: drawGallery,
  site: buildSite,
  cli: () => isStale("build/tessera.js", sources) && vite("--ssr", "src/cli/tessera.ts", "--outDir", "build"),
  library: () => isStale("lib/index.d.ts", sources) && buildLibrary(),
  modules: () => vite("--ssr", "--mode", "modules"),
  bench: () => vite("--ssr", "bench/bench.ts", "--outDir", "build/bench"),
};

export async function prepare(names) {
  installDependencies();
  await buildKernel();
  await buildSigns();
  for (const name of names) await bundles[name]();
}
