import { expect, test } from "vitest";
import { run } from "../../src/cli/run";
import { loadMethod } from "../../src/methods/registry";
import { dimensionOf } from "../../src/scene/schema";
import { setUp } from "../../src/scene/setup";
import { toCsv } from "../../src/studies/tables";
import { loadPaper, recordedVerdict, verifiedMethods } from "../../src/studies/verification/catalogue";
import { compare } from "../../src/studies/verification/compare";
import { titleOf } from "../../src/studies/verification/paper";
import { rowsOf } from "../../src/studies/verification/rows";
import { runJob } from "../../src/studies/verification/run";
import { figuresTable } from "../../src/studies/verification/tables";

test.each(verifiedMethods)("the tables of %s fit the method", async (id) => {
  const { tables } = await loadPaper(id);
  expect(new Set(tables.map(titleOf)).size).toBe(tables.length);
  for (const table of tables) {
    const rows = rowsOf(id, table);
    const method = await loadMethod(id, dimensionOf(rows[0].scene.mesh));
    setUp(rows[0].scene, method);
    const columns = Object.keys(table.columns);
    const known = ["h", "dofs", "iterations", ...method.errors.map((error) => error.id)];
    expect(known).toEqual(expect.arrayContaining(columns));
    for (const row of table.rows ?? []) expect(row).toHaveLength(1 + (table.varies?.length ?? 0) + columns.length);
    expect(new Set(rows.map(({ n, values }) => [n, ...values].join())).size).toBe(rows.length);
    expect(recordedVerdict(id, table), titleOf(table)).toBeDefined();
    if (recordedVerdict(id, table) === "missed") expect(table.note).toBeDefined();
    // Whatever runs unasked must be able to reach a verdict on each error.
    if (rows.every(({ isHeavy }) => isHeavy)) continue;
    const figuresAt = (n) => Object.fromEntries(columns.map((column) => [column, 1 / n]));
    const trial = compare(method, table, rows, ({ n, isHeavy }) =>
      isHeavy ? undefined : { figures: figuresAt(n), meanSize: 1 / n },
    );
    for (const { id: column, agreement, verdict } of trial.columns)
      if (agreement !== "shown" && column !== "dofs") expect(verdict, `${titleOf(table)}: ${column}`).toBeDefined();
  }
});

/** Poisson's H¹ error, whose rate is 1, at n = 2, 4 and 8. */
async function judged(agreement, printed, ours, more = {}) {
  const table = {
    name: "Table 1",
    caption: "made up",
    scene: { order: 1, mesh: { family: "quad" } },
    columns: { h1: agreement },
    rows: printed.map((figure, i) => [2 << i, figure]),
    ...more,
  };
  const outcomes = new Map(
    ours.map((h1, i) => [2 << i, typeof h1 === "string" ? { failure: h1 } : { figures: { h1 }, meanSize: 0.5 ** i }]),
  );
  return compare(await loadMethod("poisson"), table, rowsOf("poisson", table), ({ n }) => outcomes.get(n));
}

test.each([
  ["digits", [4, 2, 1], [4.07, 1.97, 1], "met"],
  ["digits", [4, 2, 1], [4, 2, 0.97], "missed"],
  ["digits", [4, null, 1], [4, 9], "met"],
  ["digits", [4, 2, 1], [4, undefined], "missed"],
  ["digits", [4, 2, 1], [4, "singular"], "missed"],
  ["factor", [4, 2, 1], [7.9, 1.1, 1], "met"],
  ["factor", [4, 2, 1], [4, 2, -1], "missed"],
  ["exact", [9, 25], [9, 26], "missed"],
  ["rounding", [1e-9, 1e-16], [1e-15, 1e-11], "met"],
  ["rounding", [1e-9], [1e-9], "missed"],
  ["trend", [-1, -2, -3], [-5, -6, -6.1], "met"],
  ["trend", [-1, -2, -3], [-5, -6, -5.9], "missed"],
  ["rates", [4, 2, 1], [40, 21, 11], "met"],
  ["rates", [4, 2, 1], [4, 2.4, 1.44], "missed"],
  ["rates", [4, 2, 1], [16, 4, 1], "faster"],
  ["rates", [16, 4, 1], [9, 3, 1], "met"],
  ["rates", [4, 2, 1], [4], undefined],
  ["shown", [4, 2, 1], [1, 1, 1], undefined],
])("in %s, %j against our %j is %s", async (agreement, printed, ours, verdict) => {
  expect((await judged(agreement, printed, ours)).verdict).toBe(verdict);
});

test("an error that should grow and does not is a miss, and a refused heavy row is none", async () => {
  expect((await judged("rates", [1, 2, 4], [1, 1, 1], { rates: { h1: -1 } })).verdict).toBe("missed");
  expect((await judged("digits", [4, 2], [4, "too large"], { heavyAbove: 2 })).verdict).toBe("met");
});

test("the export has the solved rows and the slopes", async () => {
  expect(toCsv(figuresTable(await judged("rates", [4, 2, 1], [8, 2]))).split("\n")).toEqual([
    "n,h1,h1 printed,h1 ratio",
    "2,8.000e+0,4e+0,2.000",
    "4,2.000e+0,2e+0,1.000",
    "slope,2.00,1.00,",
  ]);
});

test("a row past the limits gives its reason", async () => {
  const table = { scene: { order: 6, mesh: { family: "quad" } }, columns: {}, unprinted: [100_000] };
  expect(await runJob({ rows: rowsOf("poisson", table) })).toEqual([{ failure: expect.stringMatching(/\d/) }]);
});

async function verify(...args) {
  const [printed, warned] = [[], []];
  const code = await run(["verify", ...args], {
    print: (text) => printed.push(text),
    warn: (text) => warned.push(text),
  });
  return { code, out: printed.join("\n"), err: warned.join("\n") };
}

test("tessera verify prints a table as text, JSON and Markdown", async () => {
  const args = ["poisson", "plate-cdg", "--table", "table 4, k = 3, l = 1"];
  const { code, out } = await verify(...args);
  expect(code).toBe(0);
  expect(out).toMatch(/^plate-cdg: J\. Huang[\s\S]*Erratum: [\s\S]* 8 +2\.999e-3 \(2\.999e-3\)/);
  const [{ tables }] = JSON.parse((await verify(...args, "--json")).out);
  expect(tables.map(({ verdict }) => verdict)).toEqual(["met"]);
  expect(tables[0].rows.at(-1)).toMatchObject({ scene: { mesh: { n: 64 } }, ours: {} });
  expect((await verify(...args, "--markdown")).out).toContain("| agrees | within 2% |");
});

test.each([
  [["poison"], "poisson"],
  [["poisson", "--table", "Table 9"], "No table has"],
  [["--json", "--markdown"], "Choose one"],
])("tessera verify %j is refused", async (args, message) => {
  expect(await verify(...args)).toMatchObject({ code: 2, err: expect.stringContaining(message) });
});
