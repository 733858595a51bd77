// The user's own slides: saved scenes, kept in the browser as a lesson that all tabs share.
import { create } from "zustand";
import { InputError } from "../../../base/errors";
import { LESSON_VERSION, type Lesson, MAX_STEPS, parseLesson, type Step } from "../../../scene/lessons/schema";
import { orderOf } from "../../../scene/setup";
import { registry } from "../../kit/registry";
import { titleOf } from "../../kit/state/dimension";
import { notify } from "../../kit/state/notices";
import { currentScene, useSceneStore } from "../../kit/state/scene-store";
import { currentShow } from "../../kit/state/show";
import { recall, revise, saving, setAside } from "../../kit/state/storage";
import { takingTurns } from "../../kit/state/turns";

const NO_SLIDES: Lesson = { lesson: LESSON_VERSION, title: "My slides", steps: [] };

export const useSlides = create<Lesson>(() => NO_SLIDES);

/** The slides removed in this visit, with their places, the latest last. */
export const useRemoved = create<{ removed: { step: Step; index: number }[] }>(() => ({ removed: [] }));

type Edit = (slides: Lesson) => Lesson;

/** An edit is made to whatever is stored by then, so it overwrites nothing of another tab's. */
const unwritten: Edit[] = [];
const applied = (edits: readonly Edit[], slides: Lesson): Lesson => edits.reduce((last, edit) => edit(last), slides);
const otherTabs = new BroadcastChannel("tessera slides");

async function read(): Promise<void> {
  const saved = await recall<Lesson>("slides");
  if (saved === undefined) return;
  try {
    useSlides.setState(applied(unwritten, saved.steps?.length === 0 ? saved : parseLesson(saved)));
  } catch (error) {
    await setAside("slides", saved, error);
  }
}

async function write(): Promise<void> {
  const edits = [...unwritten];
  if (edits.length === 0) return;
  if (!(await saving("slides", () => revise<Lesson>("slides", (stored = NO_SLIDES) => applied(edits, stored))))) return;
  unwritten.splice(0, edits.length);
  otherTabs.postMessage("changed");
}

/** Reads and writes take turns, or a read could see an edit both stored and unwritten. */
const inTurn = takingTurns();

export const slidesRestored: Promise<void> = inTurn(read);
otherTabs.addEventListener("message", () => inTurn(read));

function change(edit: Edit): void {
  useSlides.setState(edit);
  unwritten.push(edit);
  void inTurn(write);
}

const editSteps = (edit: (steps: Step[]) => Step[]): void =>
  change((slides) => ({ ...slides, steps: edit(slides.steps) }));

function checkRoomFor(count: number): void {
  if (useSlides.getState().steps.length + count > MAX_STEPS)
    throw new InputError(`There may be ${MAX_STEPS} slides at most: remove some first.`);
}

export async function addSlides(added: readonly Step[]): Promise<void> {
  await slidesRestored;
  checkRoomFor(added.length);
  editSteps((steps) => [...steps, ...added]);
  // They are written, and counted with any that another tab has just added, unless storage is too slow to wait for.
  await Promise.race([inTurn(read), new Promise((done) => setTimeout(done, 2000))]);
}

export async function addCurrentSlide(): Promise<void> {
  const scene = currentScene();
  const show = currentShow();
  const tab = registry.tabs.find(({ id }) => id === show?.tab);
  const { method } = useSceneStore.getState();
  const order = orderOf(scene, method);
  await addSlides([
    {
      title: `${method.source === undefined ? titleOf(scene.method) : method.examples[0].title}, order ${order}${tab ? `: ${tab.label}` : ""}`,
      scene,
      show,
    },
  ]);
  notify(`Saved as slide ${useSlides.getState().steps.length}. Learn has them all.`);
}

export const renameSlides = (title: string): void =>
  change((slides) => ({ ...slides, title: title || NO_SLIDES.title }));

export const updateSlide = (index: number, patch: Partial<Step>): void =>
  editSteps((steps) => steps.map((step, i) => (i === index ? { ...step, ...patch } : step)));

export const swapSlides = (a: number, b: number): void =>
  editSteps((steps) => (steps[a] && steps[b] ? steps.with(a, steps[b]).with(b, steps[a]) : steps));

export function removeSlide(index: number): void {
  useRemoved.setState(({ removed }) => ({ removed: [...removed, { step: useSlides.getState().steps[index], index }] }));
  editSteps((steps) => steps.toSpliced(index, 1));
}

export function undoRemoval(): void {
  const { removed } = useRemoved.getState();
  const last = removed.at(-1);
  if (!last) return;
  checkRoomFor(1);
  useRemoved.setState({ removed: removed.slice(0, -1) });
  editSteps((steps) => steps.toSpliced(last.index, 0, last.step));
}
