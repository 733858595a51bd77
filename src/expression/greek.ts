const NAMES =
  "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon phi chi psi omega " +
  "Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega";
const LETTERS = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ";

/** Greek letters and their names, which are also TeX's commands for them. */
export const GREEK: ReadonlyMap<string, string> = new Map(NAMES.split(" ").map((name, n) => [LETTERS[n], name]));
