import katex from "katex";
import { expect, test } from "vitest";
import { loadMethod, methods } from "../../src/methods/registry";

const typeset = (source) => katex.renderToString(source, { throwOnError: true, strict: false });

test.each(methods.map(({ id }) => id))("the lesson and the labels of %s are well-formed mathematics", async (id) => {
  const { equation, lesson, parameters, fields, errors } = await loadMethod(id);
  expect(typeset(equation)).toContain("katex");
  const labels = [...parameters, ...fields, ...errors].map(({ label }) => label);
  for (const text of [...Object.values(lesson), ...labels]) {
    const pieces = text.split("$");
    expect(pieces.length % 2, text).toBe(1);
    for (const [i, piece] of pieces.entries()) if (i % 2 === 1) expect(typeset(piece)).toContain("katex");
  }
});
