// What the features add to the page. The shell, the keyboard, Search and Help all work from these lists.

import type { LucideIcon } from "lucide-react";
import { type ComponentType, lazy } from "react";
import type { Method } from "../../problem/method";
import type { Lesson } from "../../scene/lessons/schema";
import type { Tool } from "./editing/tool";
import type { Snapshot } from "./state/scene-store";
import type { Sheet } from "./state/ui-store";
import type { Stage } from "./viewport/stage";

export interface Command {
  label: string;
  /** Other words that Search finds it by. */
  words?: string;
  /** "Ctrl" stands for the Command key too. */
  keys?: string[];
  /** Whether it means nothing on a 3D mesh. */
  isPlaneOnly?: boolean;
  /** Whether Search leaves it out, as it does the keys of a gesture. */
  isKeyOnly?: boolean;
  worksWhileTyping?: boolean;
  run(): unknown;
}

/** Entries stand in the order of their ranks, whichever feature they come from. */
interface Ranked {
  id: string;
  label: string;
  rank: number;
}

/** Links and lesson files name a tab by its id. */
export interface InspectorTab extends Ranked {
  group: "Results" | "Cell" | "Studies" | "About";
  words?: string;
  Content: ComponentType;
}

export interface PanelSection extends Ranked {
  /** The phone's sheet that holds it. */
  sheet: Sheet;
  startsOpen?: boolean;
  /** Whether it has anything to offer for a method. Left out, it always has. */
  serves?(method: Method): boolean;
  /** The one line that stands for it while it is folded. */
  Summary: ComponentType;
  Content: ComponentType;
}

/** Takes the whole panel while `useUi` names it as the `panelPage`. */
export interface PanelPage extends Ranked {
  /** Whether the panel widens for it, as text needs. */
  isWide?: boolean;
  /** Whether it sees to the focus itself, which else goes to the way back. */
  takesFocus?: boolean;
  Content: ComponentType;
}

/** A button of the toolbar, which opens the tools that name it as their group. */
export interface ToolGroup extends Ranked {
  icon: LucideIcon;
  /** Buttons that stand after its tools. */
  Extras?: ComponentType;
}

/** SVG that is drawn over the live plane picture. */
export interface PictureLayer {
  id: string;
  rank: number;
  Content: ComponentType<{ stage: Stage }>;
}

/** Something that Search offers. */
export interface Finding extends Pick<Command, "label" | "words" | "keys" | "run"> {
  kind: string;
  detail?: string;
}

export interface LessonPlayer {
  openLesson(lesson: Lesson): Promise<void>;
  openCourseLesson(id: string): Promise<void>;
  resumeLesson(saved: unknown, index: number, before: Snapshot | undefined): void;
  stepBy(steps: number): Promise<void>;
}

export const registry = {
  commands: [] as Command[],
  toolGroups: [] as ToolGroup[],
  tools: [] as Tool[],
  tabs: [] as InspectorTab[],
  sections: [] as PanelSection[],
  pages: [] as PanelPage[],
  layers: [] as PictureLayer[],
  dialogs: [] as { id: string; Content: ComponentType }[],
  /** Each is called when Search opens. */
  finders: [] as (() => Promise<Finding[]>)[],
  lessonPlayers: [] as (() => Promise<LessonPlayer>)[],
};

/** The default export of a feature's `feature.ts`. It is in the first download, so it loads what is large `later`. */
export type Feature = Partial<typeof registry>;

const rankOf = (entry: object): number => ("rank" in entry ? Number(entry.rank) : 0);

export function register(feature: Feature): void {
  for (const [name, entries] of Object.entries(feature)) {
    const list: object[] = registry[name as keyof Feature];
    list.push(...entries);
    list.sort((a, b) => rankOf(a) - rankOf(b));
  }
}

/** A component whose code is downloaded when it is first shown. */
export const later = <P extends object>(load: () => Promise<ComponentType<P>>): ComponentType<P> =>
  lazy(async () => ({ default: await load() }));

export const lessonPlayer = (): Promise<LessonPlayer> => registry.lessonPlayers[0]();
