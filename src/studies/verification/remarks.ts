// Why a table is compared by its slopes alone, where several papers give the same reason.
export const UNAVAILABLE =
  "The figures of this table were not available to us, so its case is run against the rates of theory.";
export const UNKNOWN_MESH = "The paper does not describe its mesh, so only slopes are compared.";
export const SINGULAR = "The figures depend on the quadrature at the singular corner, so only slopes are compared.";
