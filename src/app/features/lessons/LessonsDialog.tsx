import { ArrowDown, ArrowUp, Eye, Trash2 } from "lucide-react";
import type { ReactNode } from "react";
import { type Lesson, type Step, writeLesson } from "../../../scene/lessons/schema";
import { IconButton } from "../../kit/controls/buttons";
import { closeDialog, Dialog } from "../../kit/controls/Dialog";
import { pickFiles } from "../../kit/files/open";
import { download } from "../../kit/format";
import { useLesson } from "../../kit/state/lesson-store";
import { reportingErrors } from "../../kit/state/notices";
import { setPresenting } from "../../kit/state/presenting";
import { course } from "./course";
import "./lessons.css";
import { openLesson } from "./player";
import {
  addCurrentSlide,
  addSlides,
  removeSlide,
  renameSlides,
  swapSlides,
  undoRemoval,
  updateSlide,
  useRemoved,
  useSlides,
} from "./slides";

function start(lesson: Lesson, index = 0): Promise<boolean> {
  closeDialog();
  return reportingErrors(() => openLesson(lesson, index));
}

export default function LessonsDialog(): ReactNode {
  return (
    <Dialog title="Lessons" className="lessons-dialog">
      <ol className="course">
        {course.map(({ id, lesson }) => (
          <li key={id}>
            <button type="button" onClick={() => start(lesson)}>
              <b>{lesson.title}</b>
              <small>{lesson.summary}</small>
            </button>
          </li>
        ))}
      </ol>
      <Slides />
    </Dialog>
  );
}

function Slides(): ReactNode {
  const slides = useSlides();
  const running = useLesson((state) => state.lesson);
  const canUndo = useRemoved((state) => state.removed.length > 0);
  const isEmpty = slides.steps.length === 0;
  return (
    <section className="slides" aria-label="Your slides">
      <h3>Your slides</h3>
      <div className="actions">
        <button type="button" onClick={() => reportingErrors(addCurrentSlide)}>
          Add this scene
        </button>
        {running && running !== slides && (
          <button type="button" onClick={() => reportingErrors(() => addSlides(running.steps))}>
            Copy the open lesson
          </button>
        )}
        <button type="button" onClick={() => [closeDialog(), pickFiles()]}>
          Open a lesson file…
        </button>
        {canUndo && (
          <button type="button" onClick={() => reportingErrors(undoRemoval)}>
            Undo the removal
          </button>
        )}
      </div>
      {isEmpty ? (
        <p className="muted">
          Set up a scene, open the tab that you want to show, and add it here or with the N key. Arrow keys then step
          through your slides in Present mode.
        </p>
      ) : (
        <>
          <input
            aria-label="Title of the slides"
            maxLength={200}
            defaultValue={slides.title}
            onChange={({ target }) => renameSlides(target.value)}
          />
          <ol>
            {slides.steps.map((step, i) => (
              <Slide key={i} step={step} index={i} slides={slides} />
            ))}
          </ol>
          <div className="actions">
            <button
              type="button"
              className="primary"
              onClick={async () => (await start(slides)) && setPresenting(true)}
            >
              Present the slides
            </button>
            <button type="button" onClick={() => download("slides.lesson.json", writeLesson(slides))}>
              Save as a file
            </button>
          </div>
        </>
      )}
    </section>
  );
}

function Slide({ step, index, slides }: { step: Step; index: number; slides: Lesson }): ReactNode {
  const update = (patch: Partial<Step>): void => updateSlide(index, patch);
  const swap = (other: number): void => swapSlides(index, other);
  const name = `slide ${index + 1}`;
  return (
    <li>
      <input
        aria-label={`Title of ${name}`}
        maxLength={200}
        value={step.title ?? ""}
        onChange={({ target }) => update({ title: target.value })}
      />
      <IconButton icon={Eye} label={`Show ${name}`} onClick={() => start(slides, index)} />
      <IconButton icon={ArrowUp} label={`Move ${name} up`} disabled={index === 0} onClick={() => swap(index - 1)} />
      <IconButton
        className="tip-left"
        icon={ArrowDown}
        label={`Move ${name} down`}
        disabled={index === slides.steps.length - 1}
        onClick={() => swap(index + 1)}
      />
      <IconButton className="tip-left" icon={Trash2} label={`Remove ${name}`} onClick={() => removeSlide(index)} />
      <textarea
        aria-label={`Text of ${name}`}
        placeholder="What to say, with $mathematics$ if you like"
        maxLength={4000}
        value={step.text ?? ""}
        onChange={({ target }) => update({ text: target.value })}
      />
    </li>
  );
}
