// Where an integral or a condition lies. Which cells and facets those are is settled on the mesh.
import { quote } from "../../base/errors";
import type { CheckedText } from "../check/declarations";
import { fault, type Span } from "../syntax/fault";
import { type Node, nodesIn, withoutBrackets } from "../syntax/tree";

export interface Place {
  kind: "cells" | "boundary" | "edges" | "nowhere" | "part" | "kind" | "region" | "+" | "-" | "|";
  name: string;
  args: Place[];
  /** Equal for equal places, and written as a text would. */
  key: string;
  span: Span;
}

export const namedPlace = (kind: Place["kind"], span: Span, name: string = kind): Place => ({
  ...{ kind, name, args: [], span },
  key: kind === "cells" ? "" : /^[A-Za-z]\w*$/.test(name) ? name : `"${name}"`,
});

export const joined = (kind: "+" | "-" | "|", a: Place, b: Place): Place => ({
  ...{ kind, name: "", args: [a, b], span: a.span },
  key: kind === "|" ? `(${a.key}|${b.key})` : `(${a.key} ${kind} ${b.key})`,
});

/** What a place may hold. Inner edges, unlike an interface, give the normal no direction. */
export type Extent = "cells" | "boundary" | "edges" | "interface";

export function extentOf({ kind, args }: Place): Set<Extent> {
  if (kind === "+") return new Set(args.flatMap((arg) => [...extentOf(arg)]));
  if (kind === "-") return extentOf(args[0]);
  const extents = { cells: "cells", region: "cells", edges: "edges", "|": "interface" } as Record<
    string,
    Extent | undefined
  >;
  return new Set(kind === "nowhere" ? [] : [extents[kind] ?? "boundary"]);
}

export const withoutEdges = (place: Place): Place =>
  place.kind === "edges"
    ? namedPlace("nowhere", place.span)
    : place.kind === "+" || place.kind === "-"
      ? joined(
          place.kind,
          withoutEdges(place.args[0]),
          place.kind === "+" ? withoutEdges(place.args[1]) : place.args[1],
        )
      : place;

export const leavesOf = (place: Place): Place[] => (place.args.length === 0 ? [place] : place.args.flatMap(leavesOf));

const MAX_PLACES = 200;

/** Reads places. A name that is neither declared nor among the mesh's `regions` is a part of the boundary. */
export class PlaceReader {
  /** The lets that have served as places. */
  readonly used = new Set<string>();

  constructor(
    private readonly text: CheckedText,
    private readonly regions: readonly string[],
  ) {}

  read(node: Node, isRegion = false): Place {
    let count = 0;
    const visit = (own: Node, wantsRegion: boolean): Place => {
      if (++count > MAX_PLACES)
        fault(node, `this place has over ${MAX_PLACES} names, or is defined by itself: simplify it`);
      const { kind, text: name, args } = withoutBrackets(own);
      if (kind !== "binary") {
        const definition = kind === "name" && this.definitionOf(name);
        return definition ? visit(definition, wantsRegion) : this.named(own, name, kind === "name", wantsRegion);
      }
      const [a, b] = args.map((arg) => visit(arg, wantsRegion || name === "|"));
      if (name === "|" && wantsRegion) fault(own, "an interface is no region: name one of its sides");
      if (extentOf(a).has("cells") !== extentOf(b).has("cells"))
        fault(own, `this place mixes a region with sides: write one integral or condition for each`);
      return joined(name as "+" | "-" | "|", a, b);
    };
    return visit(node, isRegion);
  }

  private named(node: Node, name: string, isBare: boolean, wantsRegion: boolean): Place {
    const { kinds, parts, regions } = this.text;
    const isIn = (list: readonly { text: string }[]): boolean => list.some(({ text }) => text === name);
    const given = isBare && (name === "boundary" || name === "edges") ? name : isIn(kinds) ? "kind" : undefined;
    const isPart = isIn(parts.map((part) => part.name));
    if (wantsRegion && (given || isPart))
      fault(node, `${quote(name)} is a set of sides, and a region is needed here: declare one with region`);
    const isRegion =
      wantsRegion || isIn(regions.map((region) => region.name)) || (!isPart && this.regions.includes(name));
    return namedPlace(given ?? (isRegion ? "region" : "part"), node, name);
  }

  /** The value of a let that is made of places alone. */
  private definitionOf(name: string): Node | undefined {
    const { names } = this.text;
    const declared = names.get(name);
    if (declared?.kind !== "let" || declared.definition.parameters) return undefined;
    const isPlace = ({ kind, text }: Node): boolean =>
      kind === "name"
        ? ["let", "region", undefined].includes(names.get(text)?.kind) && !/^[xyzrt]$/.test(text)
        : kind === "string" || kind === "group" || (kind === "binary" && ["+", "-", "|"].includes(text));
    if (!nodesIn(declared.definition.value).every(isPlace)) return undefined;
    this.used.add(name);
    return declared.definition.value;
  }
}
