// The params of a recipe's domain text, which formulas may name too. They are found without the language's parser.
import { InputError } from "../base/errors";
import type { Slider } from "../base/slider";
import { readNumber } from "../expression/number";
import { isText } from "./domain-spec";
import { isRecipe, type MeshSpec } from "./schema";

/** Its `default` is the value that the text gives it, between the characters `from` and `to`. */
export interface OwnSlider extends Slider {
  from: number;
  to: number;
  hasRange: boolean;
}

export const domainTextOf = (mesh: MeshSpec): string =>
  !isRecipe(mesh) ? "" : isText(mesh.domain) ? mesh.domain.text : mesh.base ? domainTextOf(mesh.base) : "";

const ITEM = /([A-Za-z]\w*)\s*=\s*([^,]*)/dg;

/** A param whose value is not a plain number follows others, and has no slider. */
export const ownSliders = (text: string): OwnSlider[] =>
  [...text.matchAll(/^[ \t]*param[ \t][^#\r\n]*/gm)].flatMap((line) =>
    [...line[0].matchAll(ITEM)].flatMap((item) => {
      const [, id, rest] = item;
      const [typed, range] = rest.split(/\sin\s/).map((words) => words.trimEnd());
      const from = line.index + (item.indices?.[2]?.[0] ?? 0);
      try {
        const value = readNumber(typed, id);
        const ends = range?.replace(/\b(log|whole)\b/g, "").split("..") ?? [];
        const reach = 2 * value || 1;
        const [min, max] = range ? ends.map((end) => readNumber(end, id)) : [Math.min(0, reach), Math.max(0, reach)];
        const scale = { log: /\blog\b/.test(range ?? ""), step: /\bwhole\b/.test(range ?? "") ? 1 : undefined };
        const place = { from, to: from + typed.length, hasRange: !!range };
        return max > min
          ? [{ id, label: id, meaning: "", default: value, min, max, isOpen: true, ...scale, ...place }]
          : [];
      } catch (error) {
        if (error instanceof InputError) return [];
        throw error;
      }
    }),
  );

/** A slider with no range of its own keeps the one that it had, which would otherwise follow the value. */
export const withSliderAt = (text: string, { from, to, hasRange, min, max }: OwnSlider, value: number): string =>
  `${text.slice(0, from)}${value}${hasRange ? "" : ` in ${min}..${max}`}${text.slice(to)}`;
