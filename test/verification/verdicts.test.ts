// Runs the lightest part of each paper for each verdict that it has. A thorough run takes every part.
import { expect, test } from "vitest";
import { run } from "../../src/cli/run";
import { loadPaper, recordedVerdict, verifiedMethods } from "../../src/studies/verification/catalogue";
import { titleOf } from "../../src/studies/verification/paper";
import { rowsOf } from "../../src/studies/verification/rows";
import { IS_THOROUGH } from "../thorough";

const weightOf = (method, table) =>
  rowsOf(method, table)
    .filter(({ isHeavy }) => !isHeavy)
    .reduce((sum, { n, scene }) => sum + (n * (1 + (scene.order ?? 1))) ** 2, (table.reference ?? 0) ** 2);

test.each(verifiedMethods)("the verdicts on record for %s hold", { timeout: 900_000 }, async (method) => {
  const tables = (await loadPaper(method)).tables.toSorted((a, b) => weightOf(method, a) - weightOf(method, b));
  const verdicts = tables.map((table) => recordedVerdict(method, table));
  for (const table of tables.filter((_, i) => IS_THOROUGH || verdicts.indexOf(verdicts[i]) === i)) {
    const lines = [];
    const code = await run(["verify", method, "--table", titleOf(table)], {
      print() {},
      warn: (line) => lines.push(line),
    });
    expect(code, lines.join("\n")).toBe(0);
    expect(lines.join("\n")).toContain(`${titleOf(table)}: ${recordedVerdict(method, table)} (`);
  }
});
