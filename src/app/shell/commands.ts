// The shell's own commands, and the keyboard that runs those of the registry.
import { editor, useSketch } from "../kit/editing/editor";
import { chooseTool } from "../kit/editing/tool";
import { saveScene } from "../kit/files/export";
import { pickFiles } from "../kit/files/open";
import { focusPicture, focusRegion } from "../kit/focus";
import { type Command, lessonPlayer, registry } from "../kit/registry";
import { adoptScene, OPENING_SCENE } from "../kit/state/actions";
import { useLesson } from "../kit/state/lesson-store";
import { copyLink } from "../kit/state/links";
import { dismissNotice, reportingErrors } from "../kit/state/notices";
import { setPresenting } from "../kit/state/presenting";
import { pictureOf, useResult } from "../kit/state/result-store";
import { travel, updateView, useSceneStore } from "../kit/state/scene-store";
import { openDialog, useShell } from "../kit/state/shell-store";
import { useUi } from "../kit/state/ui-store";
import { frameOf, resetCamera } from "../kit/viewport/camera";
import { setLifted } from "../kit/viewport/ViewControls";

function abandon(): void {
  const { points, isPressed } = useSketch.getState();
  if (points.length === 0 && !isPressed) chooseTool("select");
  if (useShell.getState().isPresenting) setPresenting(false);
  editor.cancel();
  dismissNotice();
}

export const newScene = (): Promise<boolean> => reportingErrors(() => adoptScene(OPENING_SCENE));

export function togglePanel(): void {
  const key = useShell.getState().isPresenting ? "isPanelOpen" : "isPanelHidden";
  useUi.setState((state) => ({ [key]: !state[key] }));
  requestAnimationFrame(() => document.activeElement === document.body && focusPicture());
}

export const appliesNow = ({ isPlaneOnly }: Command): boolean =>
  !isPlaneOnly || useSceneStore.getState().method.dimension !== 3;

export function fitView(): void {
  const picture = pictureOf(useResult.getState());
  if (!picture) updateView({ camera: undefined });
  resetCamera(picture && frameOf(picture));
}

export const shellCommands = (): Command[] => [
  ...registry.tools.map(({ id, label, key }) => ({
    label,
    keys: key ? [key] : undefined,
    isPlaneOnly: true,
    run: () => chooseTool(id),
  })),
  { label: "Close the outline", keys: ["Enter"], isKeyOnly: true, run: () => editor.finish() },
  { label: "Take back a corner", keys: ["Backspace"], isKeyOnly: true, run: () => editor.takeBackCorner() },
  { label: "Leave the tool", keys: ["Escape"], isKeyOnly: true, run: abandon },
  { label: "Flat view", keys: ["2"], isPlaneOnly: true, run: () => setLifted(false) },
  { label: "Lifted view", keys: ["3"], isPlaneOnly: true, run: () => setLifted(true) },
  { label: "Fit the view", words: "zoom reset camera", keys: ["F"], run: fitView },
  { label: "Undo", keys: ["Ctrl+Z"], run: () => editor.undo() },
  { label: "Redo", keys: ["Ctrl+Shift+Z", "Ctrl+Y"], run: () => travel("redo") },
  { label: "New scene", words: "start again reset", run: newScene },
  { label: "Search", keys: ["Ctrl+K"], isKeyOnly: true, worksWhileTyping: true, run: () => openDialog("search") },
  { label: "Next part of the page", keys: ["F6"], isKeyOnly: true, worksWhileTyping: true, run: () => focusRegion(1) },
  {
    label: "Previous part of the page",
    keys: ["Shift+F6"],
    isKeyOnly: true,
    worksWhileTyping: true,
    run: () => focusRegion(-1),
  },
  { label: "Hide or show the panel", keys: ["["], run: togglePanel },
  { label: "Open a file", words: "import load mesh", keys: ["Ctrl+O"], run: pickFiles },
  { label: "Save the scene", keys: ["Ctrl+S"], run: saveScene },
  { label: "Copy a link", words: "share url", keys: ["L"], run: copyLink },
  {
    label: "Present",
    words: "full screen lecture projector",
    keys: ["T"],
    run: () => setPresenting(!useShell.getState().isPresenting),
  },
  { label: "Help", words: "shortcuts keys formulas", keys: ["?"], run: () => openDialog("help") },
];

export function runShortcut(event: KeyboardEvent): void {
  const target = event.target as HTMLElement;
  const hasControl = event.ctrlKey || event.metaKey;
  const isTyping =
    target.matches("textarea, [data-typing], input:not([type=range], [type=checkbox])") ||
    (target.matches("select") && !hasControl);
  const isPressing =
    event.key === "Enter" && target.matches("button, summary, a") && useSketch.getState().points.length < 3;
  if (event.defaultPrevented || event.altKey || isPressing || target.closest("dialog, .menu")) return;
  const isCharacter = event.key.length === 1;
  const hasShift = event.shiftKey && (hasControl || event.key === "F6");
  const key = `${hasControl ? "Ctrl+" : ""}${hasShift ? "Shift+" : ""}${isCharacter ? event.key.toUpperCase() : event.key}`;
  const command = registry.commands.find(({ keys }) => keys?.includes(key));
  if (!command || (isTyping && !command.worksWhileTyping) || !appliesNow(command)) return;
  event.preventDefault();
  command.run();
}

const STEPS: Record<string, number> = { ArrowLeft: -1, PageUp: -1, ArrowRight: 1, PageDown: 1 };

/** In Present mode these keys step wherever the focus is, since a clicker cannot move it. Elsewhere a control comes first. */
export function stepByKey(event: KeyboardEvent): void {
  const { isPresenting, dialog } = useShell.getState();
  const steps = STEPS[event.key];
  const controls = isPresenting
    ? "textarea, [data-typing], input:not([type=range])"
    : "textarea, [data-typing], input, select, .surface, .inspector-body, .splitter, .thumbnails, .menu";
  if (!steps || dialog || !(isPresenting || useLesson.getState().lesson)) return;
  if (
    event.altKey ||
    event.ctrlKey ||
    event.metaKey ||
    event.shiftKey ||
    (event.target as HTMLElement).closest(controls)
  )
    return;
  event.preventDefault();
  event.stopPropagation();
  void reportingErrors(async () => (await lessonPlayer()).stepBy(steps));
}
