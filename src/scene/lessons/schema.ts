// A guided lesson as a data file. docs/lessons.md describes the format.
import * as z from "zod/mini";
import { InputError } from "../../base/errors";
import { check, name } from "../../base/json";
import { MATRIX_IDS } from "../matrix-ids";
import { parseScene, type Scene } from "../schema";

export const LESSON_VERSION = 1;
export const MAX_STEPS = 200;

const prose = z.string().check(z.maxLength(4000));
const record = z.record(z.string(), z.unknown());

/** How the page stands during a step. */
const showSchema = z.strictObject({
  tab: z.optional(name),
  tool: z.optional(name),
  /** Whether the inspector covers the picture. */
  tall: z.optional(z.boolean()),
  /** The cell that the microscope looks at: its number from 1, or a point of it. */
  cell: z.optional(z.union([z.int().check(z.gte(1)), z.array(z.number()).check(z.minLength(2), z.maxLength(3))])),
  panel: z.optional(z.enum(["function", "matrices", "modes", "shape"])),
  matrix: z.optional(z.enum(MATRIX_IDS)),
  /** Counted from 1. */
  dof: z.optional(z.int().check(z.gte(1))),
  /** Further orders and families for the convergence plot. */
  orders: z.optional(z.array(z.int())),
  families: z.optional(z.array(name)),
  /** The parameter that the sweep varies. */
  sweep: z.optional(name),
  /** The error that is plotted, or given above the sides of a comparison. */
  error: z.optional(name),
  /** The stop on the timeline, counted from 1. */
  frame: z.optional(z.int().check(z.gte(1))),
});

const fileSchema = z.strictObject({
  lesson: z.literal(LESSON_VERSION),
  title: name,
  summary: z.optional(prose),
  steps: z
    .array(
      z.strictObject({
        title: z.optional(z.string().check(z.maxLength(200))),
        text: z.optional(prose),
        scene: z.optional(record),
        change: z.optional(record),
        show: z.optional(showSchema),
        point: z.optional(name),
        controls: z.optional(z.array(name).check(z.maxLength(20))),
      }),
    )
    .check(z.minLength(1), z.maxLength(MAX_STEPS)),
});

export type Show = z.infer<typeof showSchema>;

export const parseShow = (value: unknown): Show => check(showSchema, value, ["show"], "link");

export interface Step {
  title?: string;
  text?: string;
  scene: Scene;
  show?: Show;
  point?: string;
  /** Further controls that the text mentions, which stay in view without a ring. */
  controls?: string[];
}

/** Each step has its whole scene, so this is a valid file too. */
export interface Lesson {
  lesson: typeof LESSON_VERSION;
  title: string;
  summary?: string;
  steps: Step[];
}

export const isLessonFile = (value: unknown): boolean => "steps" in Object(value) || "lesson" in Object(value);

/** A step has a scene of its own, or the one before with some keys changed. A key that is null is taken away. */
export function parseLesson(value: unknown): Lesson {
  const version = (value as { lesson?: unknown } | null)?.lesson;
  if (typeof version === "number" && version > LESSON_VERSION) {
    throw new InputError(
      `The lesson has format version ${version}, and this Tessera reads up to ${LESSON_VERSION}: open it in a newer one.`,
    );
  }
  const file = check(fileSchema, value, [], "lesson");
  let last: Scene | undefined;
  // Changes are laid over the scene as it is written, so that they are migrated with it.
  let written: Record<string, unknown> = {};
  const steps = file.steps.map(({ scene, change, ...rest }, i): Step => {
    if (!scene && !last) throw new InputError('The lesson\'s first step needs a "scene".');
    const entries = Object.entries({ version: 1, ...(scene ?? written), ...change });
    written = Object.fromEntries(entries.filter(([, entry]) => entry !== null));
    const next = inStep(i, () => parseScene(written));
    last = scene || change || !last ? next : last;
    return { ...rest, scene: last };
  });
  return { ...file, steps };
}

/** Names the step in whatever the user can mend. */
export function inStep<T>(index: number, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof InputError ? new InputError(`Step ${index + 1}: ${error.message}`) : error;
  }
}

export const writeLesson = ({ steps, ...head }: Lesson): string =>
  `${JSON.stringify(head, null, 2).slice(0, -2)},\n  "steps": [\n${steps.map((step) => `    ${JSON.stringify(step)}`).join(",\n")}\n  ]\n}\n`;
