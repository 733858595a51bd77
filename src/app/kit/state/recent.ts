// The saved pieces of work, and the list of them that all tabs share.
import { dimensionOf, isRecipe, type Scene } from "../../../scene/schema";
import { exampleOf } from "../../../scene/setup";
import { titleOf } from "./dimension";
import type { Snapshot } from "./scene-store";
import { forget, recall, revise, store } from "./storage";
import type { Work } from "./work";

/** Scenes and lessons that come from storage are `unknown` until they are parsed. */
export interface SavedWork {
  scene: unknown;
  work: Work;
  /** The lesson that was open, and the user's own work from before it. */
  lesson?: { lesson: unknown; index: number; before?: SavedWork };
}

export interface RecentEntry extends Omit<Work, "drafts"> {
  title: string;
  savedAt: number;
  /** The same for scenes that differ in their view at most. */
  fingerprint: string;
}

/** Of each sort, so that browsing the gallery or a course pushes out nothing that the user made. */
const KEPT_OF_EACH = 30;

function titleFor({ scene, method }: Snapshot): string {
  const { title, mesh } = scene;
  if (title) return title;
  const given = scene.exact ? "typed solution" : scene.data && "own data";
  const problem = (scene.source === undefined && given) || exampleOf(scene, method).title;
  const cells = isRecipe(mesh)
    ? `${mesh.family}:${mesh.n}${typeof mesh.domain === "object" ? " on a drawn domain" : ""}`
    : (mesh.title ?? "own mesh");
  return `${titleOf(scene.method)}${dimensionOf(mesh) === 3 ? " in 3D" : ""}, ${problem}, ${cells}`;
}

/** Two 32-bit multiplicative hashes of the scene's JSON. */
function fingerprintOf(scene: Scene): string {
  const text = JSON.stringify(
    Object.entries(scene)
      .filter(([key, value]) => key !== "view" && value !== undefined)
      .sort(([a], [b]) => (a < b ? -1 : 1)),
  );
  let [first, second] = [0x811c9dc5, text.length];
  for (let i = 0; i < text.length; i++) {
    first = Math.imul(first ^ text.charCodeAt(i), 0x01000193);
    second = Math.imul(second + text.charCodeAt(i), 0x5bd1e995) ^ (second >>> 15);
  }
  return `${first} ${second}`;
}

/** A copy, as a second tab makes, counts as unedited. */
function trim(entries: readonly RecentEntry[]): RecentEntry[] {
  const counts = new Map<string, number>();
  const edited = new Set<string>();
  return entries.filter(({ isEdited, isStep = false, fingerprint }) => {
    const sort = `${isStep} ${isEdited && !edited.has(fingerprint)}`;
    if (isEdited) edited.add(fingerprint);
    counts.set(sort, (counts.get(sort) ?? 0) + 1);
    return (counts.get(sort) as number) <= KEPT_OF_EACH;
  });
}

export async function saveWork(snapshot: Snapshot, lesson: SavedWork["lesson"]): Promise<void> {
  const { scene, work } = snapshot;
  const { drafts: _, ...traits } = work;
  const entry = { ...traits, title: titleFor(snapshot), savedAt: Date.now(), fingerprint: fingerprintOf(scene) };
  await store(`work ${work.id}`, { scene, work, lesson } satisfies SavedWork);
  let dropped: RecentEntry[] = [];
  await revise<RecentEntry[]>("recent", (stored = []) => {
    const all = [entry, ...stored.filter(({ id }) => id !== entry.id)];
    const kept = trim(all);
    dropped = all.filter((other) => !kept.includes(other));
    return kept;
  });
  for (const { id } of dropped) await forget(`work ${id}`);
}

export const recallWork = (id: string): Promise<SavedWork | undefined> => recall(`work ${id}`);

/** Newest first, each scene once, and none of the steps of lessons that were only looked at. */
export async function listRecent(): Promise<RecentEntry[]> {
  const entries = ((await recall<RecentEntry[]>("recent")) ?? []).filter(({ isStep, isEdited }) => isEdited || !isStep);
  return entries.filter(({ fingerprint }, i) => entries.findIndex((other) => other.fingerprint === fingerprint) === i);
}
