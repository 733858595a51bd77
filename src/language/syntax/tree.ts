// A problem's text as a tree. Every node keeps its place in the text.
import type { Span } from "./fault";

export interface Node extends Span {
  kind:
    | "number"
    | "name"
    | "string"
    /** [a, b] */
    | "list"
    /** (a) */
    | "group"
    /** (a, b) */
    | "product"
    /** `text` is the function, or the prefix operator. */
    | "call"
    | "prefix"
    /** A field and its coordinates. */
    | "point"
    /** An integral and its place. */
    | "placed"
    /** A tensor and its indices. */
    | "index"
    | "negative"
    /** `text` is the operator, or " " for factors side by side. */
    | "binary"
    /** du/dt and du/dn: `text` is "t", "tt", "n" and so on. */
    | "slope"
    /** A shape whose outline is named `text`. */
    | "named";
  text: string;
  args: Node[];
}

export interface Name extends Span {
  text: string;
}

export interface Definition {
  name: Name;
  value: Node;
}

export interface Ranged extends Definition {
  range?: [Node, Node];
  isLog?: boolean;
  isWhole?: boolean;
}

export interface Let extends Definition {
  parameters?: Name[];
}

export interface UnknownDeclaration {
  name: Name;
  space: Name;
  degrees: Node[];
  shape: Node[];
  region?: Node;
}

export interface Condition extends Span {
  subject: Node;
  relation: "=" | ">=" | "<=";
  value: Node;
  place?: Node;
  isInitial?: boolean;
  mean?: "always" | "if free";
}

export interface Equation extends Span {
  left: Node;
  right: Node;
}

export interface Problem extends Span {
  unknowns: UnknownDeclaration[];
  eigenvalue?: { name: Name; count: Node };
  conditions: Condition[];
}

export interface Time extends Span {
  name: Name;
  range: [Node, Node];
  steps?: Node;
  scheme?: Name;
  degree?: Node;
}

export interface Text {
  source: string;
  title?: string;
  order?: Ranged;
  params: Ranged[];
  data: Definition[];
  lets: Let[];
  choices: { name: Name; options: Name[] }[];
  kinds: Name[];
  find?: Problem;
  form?: Span & { tests: Name[]; equations: Equation[] };
  energy?: Node;
  time?: Time;
  continuation?: Definition;
  exact: Definition[];
  errors: (Definition & { rate?: Node })[];
  shown: (Definition & { role?: Name })[];
  reports: Definition[];
  mesh?: Span & { family: string; n: number; density?: Node };
  domain?: Node;
  parts: Definition[];
  /** With neither a shape nor a test, a region is the mesh's own. */
  regions: { name: Name; shape?: Node; test?: Node }[];
}

export const nodesIn = (node: Node): Node[] => [node, ...node.args.flatMap(nodesIn)];

export const withoutBrackets = (node: Node): Node => (node.kind === "group" ? withoutBrackets(node.args[0]) : node);

export const textOf = ({ source }: Text, { from, to }: Span): string =>
  source.slice(from, to).replace(/#.*/g, "").replace(/\s+/g, " ");
