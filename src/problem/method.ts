// What a method declares. The page and the command line are built from these declarations alone.

import type { Slider } from "../base/slider";
import type { Expression } from "../expression/expression";
import type { Points } from "../expression/program";
import type { Domain } from "../mesh/domain/domain";
import type { Recipe } from "../mesh/plane/generate/generate";
import type { Point } from "../mesh/plane/geometry";
import type { Mesh } from "../mesh/plane/mesh";
import type { Block } from "../mesh/volume/family";
import type { VolumeMesh } from "../mesh/volume/volume-mesh";
import type { Assembler } from "../vem/assembly/assembler";
import { type PlacedPoint } from "../vem/assembly/point-loads";
import type { Cell } from "../vem/geometry/cell";
import type { Cells } from "../vem/geometry/cells";
import type { Polyhedron } from "../vem/geometry/polyhedron";
import type { Polytope } from "../vem/geometry/polytope";
import type { Field } from "../vem/measure/fields";
import type { Reference } from "../vem/measure/reference";

interface Described {
  id: string;
  /** Plain text. Mathematics between dollar signs is typeset. */
  label: string;
}

interface Setting extends Described {
  meaning: string;
  /** Folded away in the page. */
  advanced?: boolean;
  /** The kind of boundary condition without which it has no effect. */
  forCondition?: string;
  /** Whether it decides which of the other parameters count. */
  selectsLaw?: boolean;
}

/** Formulas may use a number parameter by its id, with "_" for "-". */
export type Parameter =
  /** One that is `forFormulas` means nothing by itself, so the page shows it only while a formula uses it. */
  /** One that `varies` takes a formula of the position and the regions too, and `formula` reads it in either case. */
  | (Setting &
      Slider & {
        type: "number";
        forFormulas?: boolean;
        weighsStabilisation?: boolean;
        varies?: boolean;
        /** Of a material coefficient that cannot vary: the reason and the remedy, which its meaning ends with too. */
        whyUniform?: string;
      })
  /** The page shows a choice by its title, or else by its id. */
  | (Setting & {
      type: "choice";
      default: string;
      choices: readonly string[];
      titles?: Partial<Record<string, string>>;
    })
  /** A formula is a coefficient of the equation, unless it `isDatum`, as an obstacle is. */
  | (Setting & {
      type: "formula";
      default: string;
      components: readonly number[];
      variables?: readonly string[];
      isDatum?: boolean;
    })
  /** A broken line that the user edits as a graph. It is written "x y; x y; ...", and a repeated x is a jump. */
  | (Setting & { type: "graph"; default: string; xLabel: string; yLabel: string });

/** A field that the user may type, its components separated by semicolons. */
export interface FormulaInput extends Described {
  components: number;
  /** What stands in when nothing is typed. Zero if left out. */
  default?: string;
}

/**
 * How an engineer draws a side: hatched, on rollers, on hinges, on a rough base, with its datum as arrows of a load, or
 * with its datum as a velocity profile, which is a wall where that vanishes.
 */
export type SideSymbol = "fixed" | "roller" | "hinge" | "foundation" | "load" | "velocity";

export interface ConditionKind extends Described {
  symbol?: SideSymbol;
  /** What the side is called when all its data are zero, such as "Free". */
  atZero?: string;
  /** The id of the datum that gives this condition its value, if it takes one. It may use nx and ny. */
  datum?: string;
  /** The ids of further data that it takes. */
  otherData?: readonly string[];
}

/** What a method takes at a single point. */
export interface PointKind extends Described {
  /** Of its value: a force, a source's strength, or what a support prescribes. */
  components: number;
  /** A support gets a vertex of the mesh, and its value may be left out for zero. */
  isSupport?: boolean;
}

export interface Condition {
  kind: string;
  /** Replaces the kind's datum on this part. An exact solution overrules it. */
  value?: string;
}

export interface FieldInfo extends Described {
  /** A tensor has four components, row by row. A complex field has two, and the time factor exp(−iωt). */
  kind: "scalar" | "vector" | "tensor" | "complex";
  /**
   * A velocity is drawn with streamlines, a displacement deforms the body, a deflection is drawn as a lifted surface by
   * default, and an obstacle lies under the deflection.
   */
  role?: "velocity" | "displacement" | "deflection" | "obstacle";
  /** A tensor's entry zz, if not zero: a factor times a scalar field, or else times the tensor's own trace. */
  outOfPlane?(settings: Settings): { factor: number; field?: string };
}

export interface ErrorInfo extends Described {
  /** The proven rate in h for a smooth solution. A figure that is a value and not an error has none. */
  rate?(settings: Settings): number | undefined;
}

export interface Example {
  id: string;
  title: string;
  description: string;
  /** A named domain, or one of its own. In space it is "cube" or a block. A text holds domain, part and region statements. */
  domain: string | Domain | Block | { text: string };
  /** The mesh and order that it opens with. */
  mesh?: Recipe;
  order?: number;
  /** The field that it opens on, if not the first. */
  field?: string;
  parameters?: Readonly<Record<string, number | string>>;
  /** Either an exact solution, from which all data are derived, or data. */
  exact?: Readonly<Record<string, string>>;
  data?: Readonly<Record<string, string>>;
  /** Whether the exact solution gives way to the data on any domain but the example's own. */
  isExactOnOwnDomainOnly?: boolean;
  /** By boundary part; "*" stands for all that are not named. Otherwise parts get the method's first kind. */
  conditions?: Readonly<Record<string, Condition>>;
  /** Rates that the exact solution's singularity caps. */
  rateLimits?: Readonly<Record<string, number>>;
  /** A point that the user can drag over the domain, such as a load. It sets the two number parameters named. */
  handle?: { label: string; x: string; y: string };
  /** Adapts a family to the example's own domain, as with one mesh for each body. */
  buildMesh?(recipe: Recipe, settings: Settings): Mesh;
}

/** Short paragraphs of plain text. Mathematics between dollar signs is typeset. */
export interface Lesson {
  problem: string;
  dofs: string;
  idea: string;
  tryThis: string;
  paper: string;
}

export type Formulas = Readonly<Record<string, readonly Expression[]>>;

/** A scene's choices, checked and parsed. */
export interface Settings {
  order: number;
  number(id: string): number;
  choice(id: string): string;
  formula(id: string): readonly Expression[];
  graph(id: string): readonly Point[];
}

export interface BoundaryPart {
  name: string;
  kind: string;
  /** A part has edges in the plane, and faces in space. */
  edges: number[];
  faces: number[];
  value: readonly Expression[];
  /** As it was typed, if the part has a value of its own. */
  text?: string;
}

export interface FrameInfo {
  /** Such as "t = 0.25" or "Newton step 3". */
  label: string;
  /** How far the whole solve has come, if that is known. */
  fraction?: number;
  /** Of an iteration, for the residual plot. */
  residual?: number;
}

export interface Problem<C extends Polytope = Cell> extends Settings {
  mesh: C["mesh"];
  cells: Cells<C>;
  assembler: Assembler<C>;
  /** The exact solution, if there is one. */
  exact?: Formulas;
  /** Derived from the exact solution, or else as typed. */
  data: Formulas;
  /** The same as they were typed. */
  texts: { data: Readonly<Record<string, string>>; exact?: Readonly<Record<string, string>> };
  /** The scene's read-outs, by name. */
  readOuts: Readonly<Record<string, string>>;
  /** The boundary parts that have one of these kinds of condition. */
  parts(...kinds: string[]): BoundaryPart[];
  /** Of a boundary edge, or in space of a boundary face. */
  partOf(facet: number): BoundaryPart;
  /** The point loads and point supports. */
  points: readonly PlacedPoint[];
  /** The solution on a finer mesh, in a study with no exact one. */
  reference?: Reference;
  /** False while a vertex is being dragged: errors that only feed figures may then be skipped. */
  wantsErrors: boolean;
  /** False for a field that nobody will look at, which may then be left out. */
  wantsField(id: string): boolean;
  /** Reports a time step or an iterate. `draw` runs only if someone is watching. */
  frame(info: FrameInfo, draw: () => Drawing): void;
  /** Survives to the next solve of this method and order on a mesh with the same cells, for warm starts. */
  memory: Map<string, Float64Array>;
  /** Tells the user something that is no failure. */
  note(text: string): void;
}

export interface Plot {
  id: string;
  title: string;
  xLabel: string;
  yLabel: string;
  logX?: boolean;
  logY?: boolean;
  series: { label: string; x: number[]; y: number[]; dashed?: boolean }[];
}

/** A set of vertices or edges that is coloured on the mesh, such as a contact set. */
export interface Mark {
  label: string;
  vertices?: number[];
  edges?: number[];
}

/** The fields' continuation beyond a mesh in the plane. */
export interface Exterior {
  /** The boundary edges that face it. */
  edges: readonly number[];
  /** A picture must resolve it. */
  wavelength?: number;
  /** The components of each field that continues, at points off the mesh. */
  valuesAt(points: Points): Record<string, Float64Array[] | undefined>;
}

export interface Drawing {
  fields: Record<string, Field | undefined>;
  marks?: Mark[];
  exterior?: Exterior;
  /** In space: the fields' continuation, on a mesh of boxes around the domain. */
  exterior3d?: { mesh: VolumeMesh; fields: Record<string, Field> };
}

/** A number, or a list for a vector and lists of rows for a matrix. */
export type Reported = number | Reported[];

/** The answer to one of the scene's `reports`: a figure, a plot along a path, or why there is neither. */
export interface ReadOut {
  name: string;
  value?: Reported;
  /** Along its path, or for a figure against time. */
  plot?: Plot;
  /** Where a figure takes point values. */
  points?: number[][];
  /** The two ends of a plot's line. */
  line?: number[][];
  fault?: string;
}

export interface Solution extends Drawing {
  dofs: number;
  errors: Record<string, number | undefined>;
  checks?: Record<string, number | undefined>;
  reports?: Record<string, Reported>;
  /** A compiled text answers them itself. A built-in method's are read from its fields, and the next two. */
  readOuts?: ReadOut[];
  eigenvalues?: number[];
  /** What the supports on some boundary facets exert on a field, component by component. */
  reaction?(field: string, facets: readonly { index: number; cell: number }[]): number[] | undefined;
  /** Nonlinear iterations or time steps. */
  iterations?: number;
  /** Each cell's squared error indicator, for adaptive refinement. */
  indicator?: Float64Array;
  plots?: Plot[];
  /** Reasons to distrust this solution, which the page shows over the picture. */
  warnings?: string[];
}

/** Something that an exact solution must satisfy, because no datum can make up for it. */
export interface Requirement {
  /** These must vanish, beside the largest of `size` over the domain. */
  residual: readonly Expression[];
  size: readonly Expression[];
  /** The kind of side on which it holds, in the plane. Left out, it holds in the domain. */
  on?: string;
  /** Continues "The exact solution". */
  fault: string;
}

export interface Method {
  /** The text that it was compiled from. Its data may be coefficients, so they hold beside an exact solution. */
  source?: string;
  /** In TeX. */
  equation: string;
  orders: readonly number[];
  defaultOrder?: number;
  parameters: readonly Parameter[];
  /** The fields of an exact solution. */
  unknowns: readonly FormulaInput[];
  data: readonly FormulaInput[];
  /** The first kind is the default. */
  conditions: readonly ConditionKind[];
  /** The point loads and supports that it takes. A load has the id "load". */
  points?: readonly PointKind[];
  /** Under the example "none", the kind of the sides that a scene leaves out once it holds the body elsewhere. */
  freeCondition?: string;
  /** The names of the subdomains that it tells apart, which the user can paint. */
  regions?: readonly string[];
  /** The boundary part that faces infinity, which takes no condition. */
  openPart?: string;
  /** Whether formulas may use i. An input with two components is then one complex value. */
  isComplex?: boolean;
  /** If it assembles several different systems, their names in turn, for the microscope. */
  systems?: readonly string[];
  /** Whether formulas may use the time t. */
  isUnsteady?: boolean;
  /** From 0 to the parameter T, if left out. */
  timeSpan?(settings: Settings): [start: number, end: number];
  /** Whether its solutions carry an indicator. */
  isAdaptive?: boolean;
  /** The first is drawn by default. A solution leaves out those it cannot give. */
  fields: readonly FieldInfo[];
  /** The first is the headline figure. */
  errors: readonly ErrorInfo[];
  /** Figures that the problem asks for, such as a force. */
  reports?: readonly Described[];
  /** Figures that must vanish to rounding. */
  checks: readonly Described[];
  /** The first is the default. */
  examples: readonly Example[];
  lesson: Lesson;
  /** The degree of the cell rule for data and errors; 2k + 2 if left out. */
  quadratureDegree?(settings: Settings): number;
  /** The data of an exact solution, by differentiation. Data that it leaves out stay as typed. */
  derive(exact: Formulas, settings: Settings): Formulas;
  requirements?(exact: Formulas): Requirement[];
  /** Whether a solution's flux may jump, as where an obstacle presses along a line. */
  allowsFluxJumps?: boolean;
  /** If it convects without upwinding: the field that carries, the diffusion, and what to do at a high Péclet number. */
  convection?(settings: Settings): { velocity: string; diffusion: Expression; remedy: string } | undefined;
  /** If its element can lock: λ/μ, and the remedy on each kind of mesh on which it does. */
  locking?(settings: Settings): { ratio: number; onTriangles?: string; onPolygons?: string } | undefined;
  /** Lower values to try for a parameter that the scene leaves open, should an iteration fail. */
  fallback?: { parameter: string; values: readonly number[] };
  /** The domain to mesh for one that the user chose or drew. */
  prepareDomain?(domain: Domain): Domain;
  /** Makes any mesh fit the method, as by triangulating it, choosing subdomains or curving it `withArcs`. */
  prepareMesh?(mesh: Mesh, settings: Settings & Pick<Problem, "exact">, note: (text: string) => void): Mesh;
  solve(problem: Problem): Solution;
  /** What differs on a polyhedral mesh, if the method works on one. `loadMethod(id, 3)` lays it over the rest. */
  volume?: VolumeMethod;
  /** Set by `loadMethod`. */
  dimension?: 3;
}

export interface VolumeMethod extends Partial<Omit<Method, "solve" | "prepareMesh" | "volume" | "dimension">> {
  examples: readonly Example[];
  prepareVolume?(mesh: VolumeMesh): VolumeMesh;
  solve(problem: Problem<Polyhedron>): Solution;
}

/** A method's line in the registry. Its code is loaded when it is first used. */
export interface MethodEntry {
  id: string;
  title: string;
  /** What it models, in one plain line. */
  summary: string;
  /** Further words by which a search finds it. */
  keywords: string;
  /** What the page opens it on. A scene that names no example still means the first. */
  showpiece: { example: string; field?: string; order?: number };
  /** Whether the method declares `volume`. */
  hasVolume?: boolean;
  load(): Promise<{ default: Method }>;
}
