import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { encodeLink } from "../../src/scene/files";
import { parseLesson } from "../../src/scene/lessons/schema";
import { parseScene } from "../../src/scene/schema";
import { Browser, plain, settle } from "./tabs";

const squares = (n) => parseScene({ mesh: { family: "quad", n } });
const LESSON = parseLesson({
  lesson: 1,
  title: "Three steps",
  steps: [2, 3, 4].map((n) => ({ scene: squares(n), show: { tab: "results" } })),
});
const type = (tab, u) => tab.updateScene({ exact: { u } });
const typed = (tab) => tab.currentScene().exact?.u;

async function withOwnWork(browser = new Browser()) {
  const tab = await browser.open();
  type(tab, "x*y");
  return tab;
}

async function openEdited(tab) {
  await settle();
  await tab.openRecent((await tab.listRecent()).find(({ isEdited, isStep }) => isEdited && !isStep).id);
}

describe("the autosave", () => {
  test("a link and a reload leave one's own scene among the recent ones", async () => {
    const browser = new Browser();
    let tab = await withOwnWork(browser);
    tab.location.hash = `#scene=${encodeLink(squares(3))}`;
    tab = await (await tab.reload()).reload();
    expect(tab.currentScene()).toEqual(squares(3));
    await openEdited(tab);
    expect(typed(tab)).toBe("x*y");
    expect(browser.persistRequests).toBeGreaterThan(0);
  });

  test("new and duplicated tabs start from a copy, and each reloads its own", async () => {
    const browser = new Browser();
    const first = await withOwnWork(browser);
    const second = await browser.open();
    const twin = await browser.open({ session: new Map(first.session) });
    const tabs = [first, second, twin];
    expect(tabs.map(typed)).toEqual(["x*y", "x*y", "x*y"]);
    for (const [i, tab] of tabs.entries()) {
      await tab.focus();
      type(tab, `x^${i}`);
    }
    for (const [i, tab] of tabs.entries()) expect(typed(await tab.reload())).toBe(`x^${i}`);
  });

  test("browsing pushes no edited scene off the list, and storage stays bounded", async () => {
    const browser = new Browser();
    const tab = await withOwnWork(browser);
    for (let n = 1; n <= 50; n++) await tab.adoptScene(squares(n));
    await openEdited(tab);
    expect(typed(tab)).toBe("x*y");
    await settle();
    expect([...browser.stored.keys()].filter((key) => key.startsWith("tessera work"))).toHaveLength(31);
  });

  test("the autosave and slides of version 0.1 open whole", async () => {
    const browser = new Browser();
    const scene = JSON.parse(readFileSync("test/fixtures/version-1/drawn-and-adapted.json", "utf8"));
    const slides = { lesson: 1, title: "Mine", steps: [{ title: "One", scene, show: { tab: "results" } }] };
    browser.stored.set("tessera scene", scene).set("tessera slides", slides);
    for (const tab of [await browser.open(), await browser.open()]) {
      expect(tab.currentScene()).toEqual(parseScene(scene));
      expect(tab.useSlides.getState()).toEqual(parseLesson(slides));
    }
  });

  test("full storage is reported for as long as it is full", async () => {
    const browser = new Browser();
    const tab = await browser.open();
    for (const [isFull, u] of [
      [true, "x"],
      [true, "y"],
      [false, "x + y"],
    ]) {
      browser.isFull = isFull;
      type(tab, u);
      await tab.addCurrentSlide();
      await settle();
      const fault = isFull ? "This browser's storage is full or blocked" : undefined;
      expect(tab.useUnsaved.getState()).toEqual({ scene: fault, slides: fault });
    }
    const again = await tab.reload();
    expect(typed(again)).toBe("x + y");
    expect(again.useSlides.getState().steps).toHaveLength(3);
  });

  test("a change that was not written by the time of a reload is kept", async () => {
    const browser = new Browser();
    const tab = await browser.open();
    browser.isFull = true;
    type(tab, "x*y");
    expect(typed(await tab.reload())).toBe("x*y");
  });
});

describe("links", () => {
  test("what follows a link in a sentence, or from a tracker, is ignored", async () => {
    const tab = await new Browser().open();
    for (const junk of [".", ")", "),", "%29", "&utm_source=x", "?fbclid=1", "_", "/"])
      for (const n of [1, 22, 333]) {
        tab.location.hash = `#scene=${encodeLink(squares(n))}${junk}`;
        await tab.followLink();
        expect(tab.currentScene(), junk).toEqual(squares(n));
      }
    tab.location.hash = "#lesson=stabilisation).";
    await tab.followLink(tab.openCourseLesson);
    expect(tab.useLesson.getState().lesson.title).toMatch(/stabilis/i);
  });

  test("links and slides hold the tab and the frame", async () => {
    const browser = new Browser();
    const tab = await browser.open();
    tab.useUi.setState({ tab: "results" });
    tab.useResult.setState({ frameIndex: 2 });
    await tab.addCurrentSlide();
    expect(tab.useSlides.getState().steps[0].show).toEqual({ tab: "results", frame: 3 });
    const other = await browser.open({ hash: `${new URL(tab.linkToScene()).hash}.` });
    other.useResult.setState({ shown: { scene: other.currentScene(), frames: Array(5).fill({}) } });
    expect([other.useUi.getState().tab, other.useResult.getState().frameIndex]).toEqual(["results", 2]);
  });
});

describe("lessons and slides", () => {
  test("a reload keeps the lesson, its step, the changes to it and the way back", async () => {
    let tab = await withOwnWork();
    await tab.openLesson(LESSON, 1);
    type(tab, "y");
    tab = await tab.reload();
    expect(tab.useLesson.getState()).toMatchObject({ lesson: LESSON, index: 1 });
    expect(tab.currentScene()).toEqual({ ...squares(3), exact: { u: "y" } });
    expect(tab.useUi.getState().tab).toBe("results");
    tab.leaveLesson();
    expect(typed(tab)).toBe("x*y");
    expect((await tab.reload()).useLesson.getState().lesson).toBeUndefined();
  });

  test("a new tab opens one's own scene, and not a step that was only looked at", async () => {
    const browser = new Browser();
    await (await withOwnWork(browser)).openLesson(LESSON);
    expect(typed(await browser.open())).toBe("x*y");
  });

  test("a scene opened during a lesson ends it, and Undo leads to one's own", async () => {
    const tab = await withOwnWork();
    await tab.openLesson(LESSON);
    await tab.stepBy(1);
    await tab.adoptScene(squares(9));
    expect(tab.useLesson.getState().lesson).toBeUndefined();
    tab.travel("undo");
    expect(typed(tab)).toBe("x*y");
  });

  test("own work that is undone to and changed during a lesson is what leaving returns to", async () => {
    const tab = await withOwnWork();
    await tab.openLesson(LESSON);
    tab.travel("undo");
    type(tab, "x^2");
    await tab.stepBy(1);
    tab.leaveLesson();
    expect(typed(tab)).toBe("x^2");
  });

  test("two tabs add to the same slides, and a removal is undone", async () => {
    const browser = new Browser();
    const tabs = [await browser.open(), await browser.open()];
    await Promise.all(tabs.map((tab, i) => tab.addSlides([LESSON.steps[i]])));
    await settle();
    for (const tab of tabs) expect(tab.useSlides.getState().steps).toEqual(LESSON.steps.slice(0, 2));
    for (const _ of tabs) tabs[0].removeSlide(0);
    await settle();
    expect(tabs[1].useSlides.getState().steps).toEqual([]);
    for (const _ of tabs) tabs[0].undoRemoval();
    expect((await browser.open()).useSlides.getState().steps).toEqual(LESSON.steps.slice(0, 2));
  });
});

describe("switching away and back", () => {
  test("a method keeps what was typed, through a reload too", async () => {
    let tab = await withOwnWork();
    const scene = plain(tab.currentScene());
    await tab.chooseMethod("elasticity");
    tab = await tab.reload();
    await tab.chooseMethod("poisson");
    expect(tab.currentScene()).toMatchObject(scene);
  });

  test("the exact solution and own data each keep theirs", async () => {
    const tab = await withOwnWork();
    tab.chooseSource("data");
    tab.updateScene({ data: { f: "7" } });
    tab.chooseSource("exact");
    expect([typed(tab), tab.currentScene().data]).toEqual(["x*y", undefined]);
    tab.chooseSource("data");
    expect([typed(tab), tab.currentScene().data]).toEqual([undefined, { f: "7" }]);
  });

  test("each kind of a side keeps its value", async () => {
    const tab = await new Browser().open();
    tab.updateScene({ data: {}, conditions: { left: { kind: "dirichlet", value: "y" } } });
    tab.chooseConditionKind("left", "neumann");
    expect(tab.currentScene().conditions.left).toEqual({ kind: "neumann" });
    tab.chooseConditionKind("left", "dirichlet");
    expect(tab.currentScene().conditions.left).toEqual({ kind: "dirichlet", value: "y" });
  });

  test("3D takes the formulas that it can, names the rest, and gives the plane scene back", async () => {
    const tab = await withOwnWork();
    tab.updateScene({ conditions: { left: { kind: "neumann" } } });
    const scene = plain(tab.currentScene());
    expect(await tab.setMesh(3)).toMatch(/^Not carried into 3D: the boundary conditions\./);
    expect(typed(tab)).toBe("x*y");
    type(tab, "z");
    await tab.setMesh(2);
    expect(tab.currentScene()).toMatchObject(scene);
    await tab.setMesh(3);
    expect(typed(tab)).toBe("z");
  });
});

test("Undo and Redo leave the view alone, but a field stays with its method", async () => {
  const tab = await withOwnWork();
  await tab.chooseMethod("elasticity");
  tab.updateScene({ order: 2 });
  tab.updateView({ edges: false, field: "stress" });
  tab.travel("undo");
  expect(tab.currentScene().view).toMatchObject({ edges: false, field: "stress" });
  tab.travel("undo");
  expect(tab.currentScene().view).toEqual({ edges: false });
  tab.updateView({ edges: true });
  tab.travel("redo");
  expect(tab.currentScene().view).toMatchObject({ edges: true, field: "stress" });
});
