import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { run } from "../../src/cli/run";
import { TRIANGLE } from "../mesh/formats/samples";

const folder = mkdtempSync(join(tmpdir(), "tessera-"));
afterAll(() => rmSync(folder, { recursive: true }));

/** Words are split at blanks, and @ stands for the scratch folder. */
async function tessera(line) {
  const [out, err] = [[], []];
  const code = await run(
    line.split(" ").map((word) => word.replace("@", `${folder}/`)),
    { print: (text) => out.push(text), warn: (text) => err.push(text) },
  );
  return { code, out: out.join("\n"), err };
}
const json = async (line) => JSON.parse((await tessera(`${line} --json`)).out);

test("list describes each method", async () => {
  const [poisson] = await json("list");
  expect(poisson).toMatchObject({ id: "poisson", orders: [1, 2, 3, 4, 5, 6] });
  for (const [key, id] of [
    ["examples", "sine"],
    ["parameters", "stabilisation"],
    ["errors", "h1"],
  ])
    expect(poisson[key]).toContainEqual(expect.objectContaining({ id }));
});

test("solve prints its figures, and writes fields and the matrix", async () => {
  const result = await json(
    "solve --order 2 --mesh quad:3 --domain l-shape --exact u=x*y --set reaction=1 --condition top=neumann --out @u.vtu --matrix @a.mtx",
  );
  expect(Object.keys(result)).toEqual([
    "cells",
    "dofs",
    "h",
    "errors",
    "checks",
    "iterations",
    "seconds",
    "notes",
    "warnings",
    "problem",
  ]);
  expect(result.problem.parts).toContainEqual(expect.objectContaining({ name: "top", kind: "neumann" }));
  expect(result).toMatchObject({ cells: 27, dofs: 133, errors: { h1: expect.closeTo(0, 10) } });
  expect(readFileSync(join(folder, "a.mtx"), "utf8")).toMatch(
    /^%%MatrixMarket matrix coordinate real symmetric\n90 90 /,
  );
  const vtu = readFileSync(join(folder, "u.vtu"), "utf8");
  const array = (name) =>
    new Float64Array(
      Uint8Array.from(Buffer.from(new RegExp(`Name="${name}"[^>]*>([^<]*)`).exec(vtu)[1], "base64").subarray(4)).buffer,
    );
  const points = array("Points");
  expect([...array("u")]).toEqual(
    Array.from({ length: 40 }, (_, i) => expect.closeTo(points[3 * i] * points[3 * i + 1], 10)),
  );
});

test("study prints rows and rates in every form", async () => {
  const line = "study --order 2 --mesh hexagon --n 4,8,16";
  const { rows, rates } = await json(line);
  expect(rows.map(({ n }) => n)).toEqual([4, 8, 16]);
  expect(rates.h1).toBeCloseTo(2, 0);
  expect((await tessera(`${line} --csv`)).out.split("\n")[3]).toContain(`,${rates.h1.toFixed(2)},`);
  expect((await tessera(`${line} --latex`)).out).toMatch(/^\\begin\{tabular\}/);
});

test("study tells a note once, and not for each row", async () => {
  const { err, out } = await tessera("study --mesh quad --n 2,4 --condition left=neumann:5 --json");
  expect(err).toContainEqual(expect.stringContaining('The value on "left" is not used'));
  expect(JSON.parse(out).notes).toEqual([...new Set(err)]);
});

test("a generated mesh is converted, described and solved on, from options or a scene", async () => {
  await tessera("mesh generate cvt:4 --domain rectangle --seed 3 --mesh-option iterations=5 --out @a.off");
  await tessera("mesh convert @a.off @a.mat");
  expect(await json("mesh info @a.mat")).toEqual({
    dimension: 2,
    vertices: Number(readFileSync(join(folder, "a.off"), "utf8").split(/\s/)[1]),
    cells: 32,
    measure: expect.closeTo(2, 12),
    repairs: [],
  });
  writeFileSync(
    join(folder, "s.json"),
    JSON.stringify({
      order: 3,
      mesh: { family: "cvt", n: 4, seed: 3, domain: "rectangle", options: { iterations: 5 } },
    }),
  );
  expect((await json("solve @s.json --order 2")).errors.l2).toBeCloseTo(
    (await json("solve --order 2 --mesh @a.mat")).errors.l2,
    12,
  );
});

test("a Triangle mesh finds its other file, and an outline serves as a domain", async () => {
  for (const [extension, text] of Object.entries(TRIANGLE)) writeFileSync(join(folder, `t.${extension}`), text);
  expect((await json("mesh info @t.ele")).cells).toBe(4);
  writeFileSync(join(folder, "o.csv"), "0,0\n2,0\n0,1\n");
  await tessera("mesh generate hexagon:6 --domain @o.csv --out @o.vtu");
  expect((await json("mesh info @o.vtu")).measure).toBeCloseTo(1, 12);
});

test.each([
  ["solv", 'no command "solv"'],
  ["solve --ordr 2", "--ordr"],
  ["solve --order two", "whole number"],
  ["solve --mesh blob:4", 'no mesh family "blob"'],
  ["solve --mesh quad:0", "whole number from 1"],
  ["solve --mesh @missing.off", "no such file"],
  ["solve --set scael=1", 'no parameter "scael"'],
  ["solve --exact u=sin(x", "at character 4"],
  ["solve --exact v=x", 'no exact field "v"'],
  ["solve --mesh quad:2 --condition lfet=neumann", 'no boundary part "lfet"'],
  ["solve --mesh quad:2 --out @no/u.vtu", "Cannot write"],
  ["study --mesh quad --n 4,x", "whole number"],
  ["mesh info", "FILE is missing"],
  ["mesh generate quad:2 --out @a.stl", "must end in"],
])("%s exits 2 with one line", async (line, cause) => {
  expect(await tessera(line)).toEqual({ code: 2, out: "", err: [expect.stringContaining(cause)] });
});

test("--domain takes a shape, unless it names a file", async () => {
  expect((await json("solve --mesh quad:8 --domain rectangle(0,0,2,0.5)")).cells).toBe(16);
  expect(
    (await tessera("mesh generate cube:2 --domain box(0,0,0,2,2,2)-box(1,1,1,2,2,2) --out @corner.vtu")).code,
  ).toBe(0);
  expect(await json("mesh info @corner.vtu")).toMatchObject({ cells: 7, measure: expect.closeTo(7, 10) });
  writeFileSync(join(folder, "strip(1).vem"), "domain rectangle(0, 0, 4, 1)");
  expect((await json("solve --mesh quad:4 --domain @strip(1).vem")).cells).toBe(4);
  expect(await tessera("solve --domain disc(0,0)")).toMatchObject({
    code: 2,
    err: [expect.stringContaining("line 1")],
  });
});

test("--report gives figures and plots, and a slip in one is an error", async () => {
  const line = "solve --order 2 --mesh quad:3 --exact u=x*y --report mean=int(u) --report edge=(u)on(top)";
  const { reports, plots } = await json(line);
  expect(reports.mean).toBeCloseTo(0.25, 12);
  expect(plots[0].series[0].y[0]).toBeCloseTo(1, 12);
  expect((await tessera(`${line} --csv`)).out).toMatch(
    /^name,value\nmean,0.25\n\narc length,\(u\),exact \(u\)\n0,1,1\n/,
  );
  for (const command of ["solve", "study --n 2,4", "sweep --over order --values 1,2"]) {
    const { code, err } = await tessera(`${command} --mesh quad:3 --report far=u(2,2)`);
    expect([code, err.at(-1)]).toEqual([
      2,
      expect.stringMatching(/"far" has no value: the point \(2, 2\) lies outside/),
    ]);
  }
});

test("the problem in force lists its point loads", async () => {
  expect((await tessera("solve --example none --mesh quad:3 --point 0.5,0.25=load:2")).out).toMatch(
    /point \(0.5, 0.25\) +load = 2/,
  );
});
