import katex from "katex";
import { describe, expect, test } from "vitest";
import { parseLesson, writeLesson } from "../../src/scene/lessons/schema";
import { holds, parseText } from "../../src/scene/lessons/text";
import { openFiles } from "../../src/scene/open";
import { solve } from "../../src/scene/solve";
import { course, measure } from "./lesson-figures";

describe.each(course)("$name", ({ name, lesson }) => {
  test.each(lesson.steps)("$title: it solves, and each figure in its text is true", async (step) => {
    const { dofs, warnings } = await solve(step.scene);
    expect(dofs).toBeGreaterThan(0);
    // Only the steps that show locking are warned of.
    const locks = name === "10-locking.json" && ["Locking", "Try it"].includes(step.title);
    expect(warnings).toEqual(locks ? [expect.stringContaining("locks")] : []);
    for (const piece of parseText(step.text).flat()) {
      if (piece.kind === "tex") katex.renderToString(piece.text, { throwOnError: true });
      if (piece.kind === "plain") expect(piece.text).not.toMatch(/[{}$*]/);
      if (piece.kind !== "claim") continue;
      const measured = await measure(step, piece.figure);
      expect(holds(piece, measured), `${piece.figure} is ${measured}, not ${piece.value}`).toBe(true);
    }
  });

  test("it ends with something to try, and is read back as it is written", () => {
    expect(lesson.steps.at(-1).title).toBe("Try it");
    expect(parseLesson(JSON.parse(writeLesson(lesson)))).toEqual(lesson);
  });
});

test("a claim holds to the digits written, or as a bound", () => {
  const claim = (text) => parseText(text)[0][1];
  expect([0.4649, 0.4651, 0.4749, 0.4751].map((x) => holds(claim("{h1=0.47}"), x))).toEqual([false, true, true, false]);
  expect([1.24e-3, 1.26e-3].map((x) => holds(claim("{h1=1.2e-3}"), x))).toEqual([true, false]);
  expect([-1e-13, 1e-11, Number.NaN, undefined].map((x) => holds(claim("{h1<1e-12}"), x))).toEqual([
    true,
    false,
    false,
    false,
  ]);
});

const open = (text) => openFiles([{ name: "mine.json", bytes: new TextEncoder().encode(text) }]);
const lessonWith = (...steps) => JSON.stringify({ lesson: 1, title: "Mine", steps });

test("a step changes the scene before it, and null takes a key away", () => {
  const { steps } = open(
    lessonWith({ scene: { order: 2, adapt: 3 } }, { change: { order: 3, adapt: null } }, {}),
  ).lesson;
  expect(steps.map(({ scene }) => [scene.order, scene.adapt])).toEqual([
    [2, 3],
    [3, undefined],
    [3, undefined],
  ]);
});

test("a lesson may have a byte order mark, comments and trailing commas", () => {
  const text = '\uFEFF{ // mine\r\n "lesson": 1, "title": "Mine", "steps": [{ "scene": {}, },], }';
  expect(open(text)).toEqual(open(lessonWith({ scene: {} })));
});

test.each([
  [lessonWith({ text: "Hello" }), /mine.json: .*first step needs a "scene"/],
  [lessonWith({ scene: {} }, { change: { ordr: 2 } }), /Step 2: .*ordr/],
  [lessonWith({ scene: {}, show: { panel: "other" } }), /lesson is not valid at "steps.0.show.panel"/],
  [lessonWith({ scene: { beside: { beside: {} } } }), /Step 1: .*cannot have one beside it/],
  [lessonWith(...Array(201).fill({ scene: {} })), /steps.*200/],
  ['{ "lesson": 2, "steps": [] }', /format version 2/],
])("a faulty lesson is refused with the place: %#", (text, message) => {
  expect(() => open(text)).toThrow(message);
});
