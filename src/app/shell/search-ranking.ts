import type { Finding } from "../kit/registry";

/** Lower case, without accents, and in one spelling. */
const wordsOf = (text = ""): string[] =>
  text
    .normalize("NFD")
    .replace(/\p{M}/gu, "")
    .toLowerCase()
    .replace(/iz(?=[aei])/g, "is")
    .replace("color", "colour")
    .match(/[\p{L}\d]+/gu) ?? [];

const FILLERS = new Set(["a", "an", "the", "of", "on", "in", "to", "as", "for", "with", "and", "how", "do", "i", "my"]);

/** What has every word of the query at the start of one of its own, best first. A name counts most. */
export function ranked<T extends Omit<Finding, "run">>(findings: readonly T[], query: string): T[] {
  const typed = wordsOf(query);
  const telling = typed.filter((word) => !FILLERS.has(word));
  const wanted = (telling.length > 0 ? telling : typed).map((word) => word.replace(/(?<=.{3})s$/, ""));
  const scoreOf = ({ label, kind, detail, words }: T): number => {
    const fields = [label, `${kind} ${detail ?? ""}`, words].map(wordsOf);
    const places = wanted.map((word) => fields.findIndex((field) => field.some((own) => own.startsWith(word))));
    if (places.includes(-1)) return Infinity;
    // There are many examples, and the method that they belong to says more.
    return (
      places.reduce((sum, place) => sum + place, kind === "Example" ? 1.5 : 0) -
      Number(fields[0].join() === typed.join())
    );
  };
  return findings
    .map((finding) => ({ finding, score: scoreOf(finding) }))
    .filter(({ score }) => score < Infinity)
    .sort((a, b) => a.score - b.score)
    .map(({ finding }) => finding);
}
