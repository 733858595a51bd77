import { expect, test } from "vitest";
import { helpByWord, helpTopics } from "../../src/language/help";
import { SPACE_NAMES } from "../../src/language/lower/unknowns";
import * as words from "../../src/language/syntax/words";

test("every word of the language has one line of help", () => {
  const all = [...Object.values(words).flat(), ...SPACE_NAMES];
  expect(all.filter((word) => !helpByWord.get(word)?.meaning)).toEqual([]);
  expect(helpTopics.flatMap(({ lines }) => lines.flatMap((line) => line.words))).toHaveLength(helpByWord.size);
});
