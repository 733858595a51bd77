import { describeFailure } from "../../scene/failure";
import { type StudyRow, study, studyRow } from "../study";
import type { Job } from "./rows";

/** A row's figures by column, or why it could not be solved. */
export type Outcome = { figures: Record<string, number | undefined>; meanSize: number } | { failure: string };

const outcomeOf = ({ errors, dofs, h, iterations, meanSize }: StudyRow): Outcome => ({
  figures: { ...errors, dofs, h, iterations },
  meanSize,
});

/** One outcome for each of the job's rows. */
export async function runJob({ rows, reference }: Job): Promise<Outcome[]> {
  const [{ scene, n }] = rows;
  try {
    if (reference === undefined) return [outcomeOf(await studyRow(scene, n))];
    const sizes = rows.map((row) => row.n);
    return (await study(scene, sizes, { reference })).rows.map(outcomeOf);
  } catch (error) {
    return rows.map(() => ({ failure: describeFailure(error).message }));
  }
}
