import { findById } from "../errors";
import { methods } from "../methods/registry";
import type { Paper } from "./paper";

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
