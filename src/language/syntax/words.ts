// The language's own words.
import { functions } from "../../expression/functions";

export const STATEMENT_WORDS = [
  ...["order", "param", "data", "let", "choice", "kinds", "find", "for", "minimise", "minimize", "time", "continue"],
  ...["exact", "error", "show", "report", "mesh", "domain", "part", "region"],
];

/** They end an expression, and no declaration may hide them. */
export const KEYWORDS = ["in", "on", "at", "as", "with", "from", "where", "density", "steps", "lowest", "rate"];

/** They take the next name or bracket. */
export const PREFIX_OPERATORS = ["grad", "div", "curl", "eps", "hess", "lap", "dx", "dy", "dz"];

/** Of scalars: those of the formula fields. */
export const SCALAR_FUNCTIONS = [...functions.keys()].filter((name) => /^[a-z]/.test(name));
export const TENSOR_FUNCTIONS = ["tr", "det", "inv", "transpose", "sym", "skew", "dev", "outer", "cross", "norm"];
export const FORM_FUNCTIONS = [
  ...["int", "S", "proj", "ritz", "jump", "avg", "lag", "old", "exact", "reaction", "D", "pow", "sum"],
];
export const SHAPE_FUNCTIONS = ["rectangle", "box", "polygon", "disc", "ellipse", "extrude"];
export const FUNCTIONS = [...SCALAR_FUNCTIONS, ...TENSOR_FUNCTIONS, ...FORM_FUNCTIONS];

export const GIVEN_NAMES = ["x", "y", "z", "r", "theta", "t", "pi", "e", "n", "tangent", "I", "d", "measure", "h"];
export const GIVEN_PLACES = ["boundary", "edges"];

export const FIELD_ROLES = ["displacement", "velocity", "deflection"] as const;
