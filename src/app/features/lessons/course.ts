import { type Lesson, parseLesson } from "../../../scene/lessons/schema";

const files = import.meta.glob("../../../../lessons/*.json", { eager: true, import: "default" });

/** The lessons that come with Tessera, in the order of their files' numbers. */
export const course: { id: string; lesson: Lesson }[] = Object.keys(files)
  .sort()
  .map((path) => ({ id: path.replace(/.*\/\d+-|\.json$/g, ""), lesson: parseLesson(files[path]) }));
