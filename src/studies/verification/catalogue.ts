import { findById } from "../../base/errors";
import { methods } from "../../methods/registry";
import { type Paper, type PaperTable, titleOf } from "./paper";
import VERDICTS from "./verdicts.json";

const PAPERS = import.meta.glob<Paper>("./papers/*.ts", { import: "default" });

const pathOf = (method: string): string => `./papers/${method}.ts`;

/** The methods that have tables, in the registry's order. */
export const verifiedMethods: readonly string[] = methods.map(({ id }) => id).filter((id) => pathOf(id) in PAPERS);

export async function loadPaper(method: string): Promise<Paper> {
  findById(methods, method, "method");
  return (
    (await PAPERS[pathOf(method)]?.()) ?? {
      summary: "This method has no tables to compare with.",
      errata: [],
      tables: [],
    }
  );
}

/** The verdict on record for a table's rows without the heavy ones, or "not run" if all are heavy. */
export const recordedVerdict = (method: string, table: PaperTable): string | undefined =>
  (VERDICTS as Record<string, Record<string, string>>)[method]?.[titleOf(table)];
