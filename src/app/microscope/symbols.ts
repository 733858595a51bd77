const GREEK: Record<string, string> = { sigma: "σ", phi: "φ", psi: "ψ", zeta: "ζ", lambda: "λ" };

/** An unknown's name as plain text. */
export const letterOf = (name: string): string => GREEK[name] ?? name;

/** An unknown's name in TeX. */
export const symbolOf = (name: string): string =>
  name in GREEK ? `\\${name}` : name.length === 1 ? name : `\\text{${name}}`;
