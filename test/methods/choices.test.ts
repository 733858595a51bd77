import { expect, test } from "vitest";
import { loadMethod, methods } from "../../src/methods/registry";
import { describeMethods } from "../../src/scene/catalogue";

test.each(methods.map(({ id }) => id))("%s titles every choice that is a word, and nothing else", async (method) => {
  const { parameters } = await loadMethod(method);
  for (const { id, choices, titles = {} } of parameters.filter(({ type }) => type === "choice"))
    expect(Object.keys(titles).sort(), id).toEqual(choices.filter((choice) => choice.length > 1).sort());
});

test("the list of methods leaves the titles out", async () => {
  expect(JSON.stringify(await describeMethods())).not.toContain('"titles"');
});
