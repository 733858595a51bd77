import { expect, test } from "vitest";
import { seededRandom } from "../../src/linalg/dense/vector";
import { parseLesson } from "../../src/scene/lessons/schema";
import { dimensionOf, parseScene } from "../../src/scene/schema";
import { conditionOf, exactTexts } from "../../src/scene/setup";
import { IS_THOROUGH } from "../thorough";
import { Browser, plain } from "./tabs";

const METHODS = ["poisson", "elasticity", "darcy-mixed", "stokes-nonconforming"];
const SIDES = ["left", "right", "top"];
const LESSON = parseLesson({ lesson: 1, title: "One step", steps: [{ scene: { order: 3 } }] });

/** Each value of a scene under its path, such as "mesh.n". */
const leavesOf = (value, path = []) =>
  typeof value === "object"
    ? Object.entries(value).flatMap(([key, inner]) => leavesOf(inner, [...path, key]))
    : [[path.join("."), value]];

const without = (scene, paths) =>
  Object.fromEntries(
    leavesOf(plain(scene)).filter(([path]) => !paths.some((part) => `${path}.`.startsWith(`${part}.`))),
  );

test.each(IS_THOROUGH ? [1, 2, 3, 4, 5, 6] : [1, 2])(
  "a change keeps what it does not concern (seed %i)",
  async (seed) => {
    const random = seededRandom(seed);
    const pick = (list) => list[Math.floor(random() * list.length)];
    let tab = await new Browser().open();
    const state = () => tab.useSceneStore.getState();
    const source = () => (exactTexts(state().scene, state().method) ? "exact" : "data");
    const formula = ({ components }) =>
      Array(components)
        .fill(`${pick([2, 3, 5, 7])}*x + y`)
        .join("; ");

    // Each returns the paths that it may change.
    const edits = {
      order() {
        tab.updateScene({ order: pick(state().method.orders) });
        return ["order"];
      },
      size() {
        tab.updateRecipe({ n: pick([2, 3, 4, 5]) });
        return ["mesh.n"];
      },
      family() {
        tab.updateRecipe({ family: pick(["quad", "triangle", "cvt"]) });
        return ["mesh.family"];
      },
      parameter() {
        const { id, min, max } = pick(state().method.parameters.filter(({ type }) => type === "number"));
        tab.setParameters({ [id]: pick([min, max]) });
        return [`parameters.${id}`];
      },
      formula() {
        const group = source();
        const input = pick(group === "exact" ? state().method.unknowns : state().method.data);
        tab.updateScene({ [group]: { ...state().scene[group], [input.id]: formula(input) } });
        return [`${group}.${input.id}`];
      },
      side() {
        const [part, { id, datum }] = [pick(SIDES), pick(state().method.conditions)];
        const input = state().method.data.find((other) => other.id === datum);
        tab.updateScene({
          conditions: { ...state().scene.conditions, [part]: { kind: id, value: input && formula(input) } },
        });
        return [`conditions.${part}`];
      },
      source() {
        tab.chooseSource(source() === "exact" ? "data" : "exact");
        return ["exact", "data"];
      },
    };
    const toggle = () => {
      const key = pick(["edges", "contours", "lifted"]);
      tab.updateView({ [key]: !state().scene.view?.[key] });
      return [`view.${key}`];
    };
    const maybeReload = async () => {
      if (random() < 0.15) tab = await tab.reload();
    };
    const moves = {
      ...edits,
      toggle,
      async "another method"() {
        await tab.chooseMethod(pick(METHODS));
        return ["method", "example", "order", "parameters", "exact", "data", "conditions", "mesh", "view"];
      },
      async reload() {
        tab = await tab.reload();
        return [];
      },
      "edit, toggle, undo"() {
        pick(Object.values(edits))();
        const paths = toggle();
        const { view } = state().scene;
        tab.travel("undo");
        expect(state().scene.view).toEqual(view);
        return paths;
      },
      "undo, redo"() {
        if (tab.history.getState().pastStates.length > 0) for (const way of ["undo", "redo"]) tab.travel(way);
        return [];
      },
      async "method and back"() {
        const { method } = state().scene;
        await tab.chooseMethod(pick(METHODS));
        await maybeReload();
        await tab.chooseMethod(method);
        return [];
      },
      async "source and back"() {
        edits.source();
        await maybeReload();
        edits.source();
        return [];
      },
      async "kind and back"() {
        const part = pick(SIDES);
        const condition = conditionOf(state().scene, state().method, part);
        tab.chooseConditionKind(part, pick(state().method.conditions).id);
        await maybeReload();
        tab.chooseConditionKind(part, condition.kind);
        expect(state().scene.conditions[part]).toEqual(condition);
        return [`conditions.${part}`];
      },
      async "3D and back"() {
        const { method } = state().scene;
        await tab.setMesh(3);
        expect(dimensionOf(state().scene.mesh)).toBe(3);
        await maybeReload();
        await (state().scene.method === method ? tab.setMesh(2) : tab.chooseMethod(method));
        return [];
      },
      async "a lesson"() {
        await tab.openLesson(LESSON);
        edits.size();
        await maybeReload();
        tab.leaveLesson();
        return [];
      },
      async "another scene, undo"() {
        await tab.adoptScene(parseScene({ method: pick(METHODS) }));
        toggle();
        tab.travel("undo");
        return [];
      },
    };
    const trail = [];
    for (let step = 0; step < 150; step++) {
      const [name, move] = pick(Object.entries(moves));
      trail.push(name);
      const before = state().scene;
      const concerned = await move();
      expect(without(state().scene, concerned), trail.slice(-6).join(" / ")).toEqual(without(before, concerned));
    }
  },
);
