// Scenes of format version 1, whose formulas were read by laxer rules.
import { quote } from "../base/errors";
import { AmbiguousFormula, FormulaError, withReading } from "../expression/formula-error";
import { Grammar } from "../expression/grammar";
import { MAX_FORMULA_LENGTH } from "../expression/parse";
import { Vocabulary } from "../expression/vocabulary";
import type { MeshRecipe, Scene } from "./schema";

/** 1e−3 with a typeset minus was 1·e − 3, and x²³ was (x²)³. Nobody meant either. */
const MISREAD = /[\d.][ed][−–]\d|[²³]{2}/i;

/** The formula, with each ambiguity settled as version 1 settled it. One that it refused too is left alone. */
function asVersion1Read(formula: string): string {
  if (formula.length > MAX_FORMULA_LENGTH) return formula;
  for (let text = formula, round = 0; round < formula.length; round++) {
    try {
      // The method's names are not known here, and are not needed: version 1 took no name apart.
      new Grammar(text, "", new Vocabulary([], [], true)).components();
      return text;
    } catch (error) {
      if (!(error instanceof FormulaError)) throw error;
      if (!(error instanceof AmbiguousFormula && error.ambiguity.wasAccepted)) break;
      text = withReading(text, error.ambiguity, 0);
    }
  }
  return formula;
}

/** The scene with each text that may be a formula changed. Keys that it lacks stay absent. */
function mapFormulas(scene: Scene, change: (formula: string) => string): Scene {
  const each = <T>(record: Record<string, T>, map: (value: T) => T): Record<string, T> =>
    Object.fromEntries(Object.entries(record).map(([key, value]) => [key, map(value)]));
  const inRecipe = (recipe: MeshRecipe): MeshRecipe => ({
    ...recipe,
    ...(recipe.density && { density: change(recipe.density) }),
    ...(recipe.base && "family" in recipe.base && { base: inRecipe(recipe.base) }),
  });
  const { parameters, exact, data, conditions, mesh } = scene;
  return {
    ...scene,
    ...(parameters && { parameters: each(parameters, (value) => (typeof value === "string" ? change(value) : value)) }),
    ...(exact && { exact: each(exact, change) }),
    ...(data && { data: each(data, change) }),
    ...(conditions && {
      conditions: each(conditions, (own) => (own.value ? { ...own, value: change(own.value) } : own)),
    }),
    mesh: "family" in mesh ? inRecipe(mesh) : mesh,
  };
}

export function fromVersion1(scene: Scene): Scene {
  const reread = new Map<string, string>();
  const migrated = mapFormulas(scene, (was) => {
    const now = reread.get(was) ?? asVersion1Read(was);
    if (now !== was || MISREAD.test(was)) reread.set(was, now);
    return now;
  });
  return reread.size === 0 ? migrated : { ...migrated, reread: Array.from(reread, ([was, now]) => ({ was, now })) };
}

/** A note for each formula that the migration touched, for as long as the scene still has it. */
export function migrationNotes(scene: Scene): string[] {
  if (!scene.reread) return [];
  const formulas = new Set<string>();
  mapFormulas(scene, (formula) => (formulas.add(formula), formula));
  return scene.reread
    .filter(({ now }) => formulas.has(now))
    .flatMap(({ was, now }) => [
      ...(was === now
        ? []
        : [`The stored formula ${quote(was)} is ambiguous. It is read as before, as ${quote(now)}.`]),
      ...(MISREAD.test(was)
        ? [
            `An exponent in the stored formula ${quote(was)} used to be misread. It is now read as printed, so results differ.`,
          ]
        : []),
    ]);
}
