import type { Finding } from "../../kit/registry";
import { course } from "./course";
import { openLesson } from "./player";

export const findings = (): Finding[] =>
  course.map(({ lesson }) => ({
    kind: "Lesson",
    label: lesson.title,
    detail: lesson.summary,
    words: lesson.steps.map(({ title }) => title).join(" "),
    run: () => openLesson(lesson),
  }));
