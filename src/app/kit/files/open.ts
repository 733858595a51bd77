import { extensionOf, refuseLargeFile } from "../../../mesh/formats/catalogue";
import { lastRecipe } from "../editing/remesh";
import { lessonPlayer } from "../registry";
import { adoptFile } from "../state/actions";
import { setMesh } from "../state/dimension";
import { notify, reportingErrors } from "../state/notices";
import { takingTurns } from "../state/turns";
import { runErrand } from "../workers/thread";

const MAX_FILES = 8;
/** Otherwise a large file that is still being read would replace the small one that was opened after it. */
const inTurn = takingTurns();

/** Each file by itself, but for the .node and .ele files of one mesh. */
function grouped(files: readonly File[]): File[][] {
  const groups = new Map<File | string, File[]>();
  const isHalf = ({ name }: File): boolean => ["node", "ele"].includes(extensionOf(name));
  const isOnePair = files.filter(isHalf).length === 2;
  for (const file of files) {
    const key = isHalf(file) ? (isOnePair ? "" : file.name.replace(/[^.]+$/, "")) : file;
    groups.set(key, [...(groups.get(key) ?? []), file]);
  }
  return [...groups.values()];
}

/** Returns the sentences that tell what was done. */
async function open(files: readonly File[]): Promise<string[]> {
  for (const { name, size } of files) refuseLargeFile(name, size);
  notify(`Reading ${files[0].name}…`);
  const inputs = await Promise.all(
    files.map(async (file) => ({ name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) })),
  );
  const opened = await runErrand((api) => api.open(inputs));
  let change: string | undefined;
  if ("scene" in opened) await adoptFile(opened.scene);
  else if ("lesson" in opened) await (await lessonPlayer()).openLesson(opened.lesson);
  else if ("mesh" in opened) change = await setMesh(opened.mesh);
  else await setMesh({ ...lastRecipe(), domain: { outlines: opened.outlines } });
  return [`Opened ${files[0].name}.`, ...opened.repairs, ...(change ? [change] : [])];
}

/** Several files open one after the other, each as a step that Undo takes back. */
export const openFiles = (files: readonly File[]): Promise<boolean> =>
  reportingErrors(() =>
    inTurn(async () => {
      const groups = grouped(files);
      const news: string[] = [];
      for (const group of groups.slice(0, MAX_FILES)) news.push(...(await open(group)));
      if (groups.length > MAX_FILES) news.push(`The rest were left out, as at most ${MAX_FILES} files open at once.`);
      if (news.length > 0) notify(news.join(" "));
    }),
  );

export function pickFiles(): void {
  const input = Object.assign(document.createElement("input"), { type: "file", multiple: true });
  input.addEventListener("change", () => openFiles([...(input.files ?? [])]));
  input.click();
}
