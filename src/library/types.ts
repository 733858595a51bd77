// The library's types. They stand alone, so that no inner type becomes part of the promise.

/** A domain with named parts and arcs. Outer loops run counter-clockwise, and holes clockwise. */
export interface Boundary {
  /** Each corner describes the side that leaves it. */
  boundary: { at: [number, number]; part: string; curve?: { x: number; y: number; radius: number } }[][];
  /** The length that holds n cells. */
  unit: number;
  /** A cut of no width: x and y on the boundary, then of its tip. */
  slit?: [number, number, number, number];
}

/** A family at a size, as in `{ family: "cvt", n: 16 }`. */
export interface MeshRecipe {
  family: string;
  n: number;
  seed?: number;
  /** A named domain, outlines as x0, y0, x1, y1, ..., or shapes as text. Left out, it is the example's. */
  domain?: string | { outlines: number[][] } | Boundary | { text: string };
  options?: Record<string, number>;
  /** A formula for the cells per unit area. */
  density?: string;
  /** The plane mesh that the family `prism` extrudes. */
  base?: Omit<MeshRecipe, "base"> | Polygons;
}

export interface Polygons {
  /** x0, y0, x1, y1, ... */
  vertices: number[];
  cellSizes: number[];
  /** Each cell's vertices, counted from 0 and counter-clockwise, one cell after the other. */
  cells: number[];
  parts?: { name: string; edges: number[]; curve?: { x: number; y: number; radius: number } }[];
  regions?: { name: string; cells: number[] }[];
  title?: string;
}

export interface Polyhedra {
  dimension: 3;
  /** x0, y0, z0, x1, ... */
  vertices: number[];
  faceSizes: number[];
  /** Each face's vertices, counter-clockwise seen from outside the first cell that lists it. */
  faces: number[];
  cellSizes: number[];
  /** Each cell's faces. */
  cells: number[];
  parts?: { name: string; faces: number[] }[];
  regions?: { name: string; cells: number[] }[];
  title?: string;
}

/** What the page saves and the command line reads. Every key has a default. */
export interface Scene {
  version?: 1 | 2;
  method?: string;
  /** A problem as text, in place of a method. */
  source?: string;
  /** "none" gives the default parameters and zero data. Left out, it is the method's first. */
  example?: string;
  order?: number;
  parameters?: Record<string, number | string>;
  /** Formulas by field, with ";" between components. Give this or `data`, not both. */
  exact?: Record<string, string>;
  data?: Record<string, string>;
  /** By boundary part; "*" stands for all that are not named. */
  conditions?: Record<string, { kind: string; value?: string }>;
  /** Read-outs by name: figures such as "int(u)" and "u at [0.5, 0.5]", and plots such as "u on top". */
  reports?: Record<string, string>;
  /** Point loads, of the kind "load", and point supports. A value has ";" between its components. */
  points?: { kind: string; at: number[]; value?: string }[];
  /** Steps of adaptive refinement. */
  adapt?: number;
  mesh?: MeshRecipe | Polygons | Polyhedra;
}

export interface Options {
  onProgress?: (stage: string, fraction?: number) => void;
}

/** A number, or a list for a vector and lists of rows for a matrix. */
export type Reported = number | Reported[];

/** The figures that `tessera solve --json` prints. */
export interface Figures {
  cells: number;
  dofs: number;
  /** The largest cell diameter. */
  h: number;
  errors: Record<string, number>;
  checks: Record<string, number>;
  /** Of a problem that asks for any. */
  reports?: Record<string, Reported>;
  iterations: number;
  seconds: { mesh: number; assemble: number; solve: number; total: number };
}

export interface ValueInForce {
  id: string;
  value: number | string;
  source: "scene" | "example" | "default";
}

export interface PartInForce {
  name: string;
  /** The number of its edges or faces, their length or area, and the corners of the box round them. */
  facets: number;
  measure: number;
  low: number[];
  high: number[];
  /** The part that faces infinity has none. */
  kind?: string;
  source: ValueInForce["source"];
  values: ValueInForce[];
}

/** The problem that was solved. An exact solution gives all data, so `data` and the parts' `values` are then empty. */
export interface ProblemInForce {
  method: string;
  example: string;
  order: number;
  parameters: ValueInForce[];
  exact: ValueInForce[];
  data: ValueInForce[];
  parts: PartInForce[];
  points?: Scene["points"];
}

/** A read-out along a line or a side, or against time. A curve breaks where it has NaN. */
export interface Plot {
  title: string;
  xLabel: string;
  series: { label: string; x: number[]; y: number[] }[];
}

export interface Solution extends Figures {
  problem: ProblemInForce;
  plots: Plot[];
  /** Remarks that are no failure. */
  notes: string[];
  /** Those of the notes that put the result in doubt. */
  warnings: string[];
  /** The names of the fields. */
  fields: string[];
  /** A field's components at a point, averaged over the cells that touch it. Outside the mesh there are none. */
  valueAt(field: string, point: readonly number[]): number[] | undefined;
  /** The mesh that was solved on. */
  mesh(): Polygons | Polyhedra;
  /** The mesh and the fields as the text of a VTU file. */
  toVtu(): string;
}

export interface Study {
  rows: (Figures & { n: number })[];
  /** Each error's slope between the last two rows. */
  rates: Record<string, number>;
}

export interface MethodInfo {
  id: string;
  title: string;
  orders: readonly number[];
  examples: { id: string; title: string }[];
  parameters: readonly { id: string; meaning: string; default: number | string }[];
  errors: { id: string; label: string }[];
  /** What it offers on polyhedra, if anything. */
  volume?: { orders: readonly number[]; examples: { id: string; title: string }[] };
}

export interface MeshFile {
  /** Its extension tells the format. */
  name: string;
  bytes: Uint8Array;
}
