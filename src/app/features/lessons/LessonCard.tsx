import { ChevronLeft, ChevronRight, RotateCcw, X } from "lucide-react";
import { type ReactNode, useEffect, useRef } from "react";
import type { Lesson } from "../../../scene/lessons/schema";
import { IconButton } from "../../kit/controls/buttons";
import { mayDrawAttention } from "../../kit/focus";
import { useLesson } from "../../kit/state/lesson-store";
import { reportingErrors } from "../../kit/state/notices";
import { course } from "./course";
import { LessonText } from "./LessonText";
import "./lessons.css";
import { goToStep, leaveLesson, openLesson, stepBy } from "./player";
import { usePointing } from "./use-pointing";

export default function LessonCard({ lesson }: { lesson: Lesson }): ReactNode {
  const index = useLesson((state) => state.index);
  const { title, text = "", point, controls } = lesson.steps[index];
  const isLast = index === lesson.steps.length - 1;
  const place = course.findIndex(
    (entry) => entry.lesson.title === lesson.title && entry.lesson.summary === lesson.summary,
  );
  const following = place < 0 ? undefined : course[place + 1]?.lesson;
  const forward = useRef<HTMLButtonElement>(null);
  usePointing(point, controls);
  // The dialog that a lesson is chosen in gives the focus back as it closes.
  useEffect(() => {
    const timer = setTimeout(() => lesson && mayDrawAttention() && forward.current?.focus());
    return () => clearTimeout(timer);
  }, [lesson]);
  const advance = (): unknown =>
    isLast ? (following ? reportingErrors(() => openLesson(following)) : leaveLesson()) : stepBy(1);
  const retreat = (): unknown => {
    // This button is about to be disabled.
    if (index === 1) forward.current?.focus();
    return stepBy(-1);
  };
  return (
    <section
      className="lesson-card"
      aria-label="Guided lesson"
      data-caption={!text || undefined}
      data-region
      tabIndex={-1}
    >
      <header>
        <h2>{lesson.title}</h2>
        <IconButton
          className="tip-left"
          icon={RotateCcw}
          label="Set this step up again"
          onClick={() => goToStep(index)}
        />
        <IconButton className="tip-left" icon={X} label="Leave the lesson" onClick={leaveLesson} />
      </header>
      <section className="lesson-words" aria-label="This step" aria-live="polite" tabIndex={0}>
        {title && <h3>{title}</h3>}
        <LessonText text={text} />
      </section>
      <footer>
        <IconButton
          className="tip-above tip-right"
          icon={ChevronLeft}
          label="Previous step"
          shortcut="←"
          disabled={index === 0}
          onClick={retreat}
        />
        <span className="muted" data-step={index + 1}>
          {index + 1} of {lesson.steps.length}
        </span>
        <button ref={forward} type="button" className="primary" onClick={advance}>
          {isLast ? (following ? "Next lesson" : "Finish") : "Next"} <ChevronRight size={15} aria-hidden />
        </button>
      </footer>
    </section>
  );
}
