// Edits that name places: renaming, and parts and regions that are painted.
import { InputError, quote } from "../../base/errors";
import type { Box } from "../../mesh/plane/geometry";
import { declaredNames } from "../syntax/names";
import { splitStatements, type Token, tokenise } from "../syntax/tokens";
import { nodesIn } from "../syntax/tree";
import { addPart, addRegion, parsed, removePart, replaced, typed } from "./edit";
import { nameText, numberText, partText } from "./write";

const GEOMETRY = ["domain", "part", "region"];

/** The first of `stem`, `stem2`, `stem3`, ... that the text does not use. */
export function freshName(source: string, stem: string, taken: readonly string[] = []): string {
  const words = new Set([...tokenise(source).map(({ text }) => text), ...taken]);
  let name = stem;
  for (let n = 2; words.has(name); n++) name = `${stem}${n}`;
  return name;
}

/** Gives a part or a region another name, wherever the text uses it. */
export function rename(source: string, old: string, name: string): string {
  const text = parsed(source);
  const statements = splitStatements(tokenise(text.source));
  if (!/^[A-Za-z]\w*$/.test(name) || nameText(name) !== name)
    throw new InputError(`${quote(name)} will not do as a name: use letters and digits, and no word of the language.`);
  if (declaredNames(statements).has(name) || text.parts.some((part) => part.name.text === name))
    throw new InputError(`${quote(name)} is taken: choose another name.`);
  const isDeclared =
    [...text.parts, ...text.regions].some((own) => own.name.text === old) ||
    (text.domain ? nodesIn(text.domain) : []).some(({ kind, text: word, args }) =>
      kind === "named" ? word === old : word === "polygon" && args.some((arg) => arg.text === old),
    );
  const isUse = ({ kind, text: word }: Token): boolean => word === old && (kind === "name" || kind === "string");
  const uses = statements.flatMap(([head, ...rest]) =>
    head.text === "title" || (!isDeclared && GEOMETRY.includes(head.text)) ? [] : rest.filter(isUse),
  );
  const renamed = replaced(
    text,
    uses.map((token) => [token, token.kind === "string" ? `"${name}"` : name]),
  );
  return isDeclared ? renamed : addPart(renamed, name, partText(old));
}

/** The piece of a part that lies in a box. */
export interface Piece {
  part: string;
  box: Box;
}

function testOf({ part, box }: Piece): string {
  const margin = 1e-9 * Math.max(...box.map(Math.abs));
  const bounds = [..."xy"].flatMap((axis, i) => {
    // A level piece needs some thickness, and then its ends can be exact.
    const room = box[i + 2] - box[i] < margin ? 1e3 * margin : 0;
    return [`${axis} >= ${numberText(box[i] - room)}`, `${axis} <= ${numberText(box[i + 2] + room)}`];
  });
  return [partText(part), ...bounds].join(" and ");
}

/** Adds pieces of the boundary to a part, which may be new. */
export function extendPart(source: string, name: string, pieces: readonly Piece[]): string {
  const text = parsed(source);
  const before = text.parts.find((part) => part.name.text === name);
  const tests = [...(before ? [typed(text, before.value)] : []), ...pieces.map(testOf)];
  return addPart(before ? removePart(source, name) : source, name, tests.join("\n  or "));
}

/** Adds a shape to a region, which may be new, and takes it from the regions that follow. */
export function extendRegion(source: string, name: string, shape: string): string {
  const text = parsed(source);
  const at = text.regions.findIndex((region) => region.name.text === name);
  if (at < 0) return addRegion(source, name, shape);
  return replaced(
    text,
    text.regions.slice(at).map(({ name: { text: own }, shape: node }) => {
      if (!node) throw new InputError(`The region ${quote(own)} is not made of shapes: change it in the text.`);
      return [node, `${typed(text, node)}\n  ${own === name ? "+" : "-"} (${shape})`];
    }),
  );
}
