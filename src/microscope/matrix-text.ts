// A matrix as source code, to paste elsewhere.

import type { MatrixId } from "../scene/matrix-ids";
import type { ShownMatrix } from "./matrices";

export const MATRIX_FORMATS = ["MATLAB", "NumPy", "LaTeX"] as const;

const VARIABLES: Record<MatrixId, string> = {
  D: "D",
  B: "B",
  G: "G",
  projector: "Pi",
  consistency: "Kc",
  stabilisation: "Ks",
  local: "K",
};

function typeset(value: number, noise: number): string {
  if (Math.abs(value) <= noise) return "0";
  const size = Math.abs(value);
  if (size >= 1e-3 && size < 1e5) return String(Number(value.toPrecision(4)));
  const [digits, exponent] = value.toExponential(3).split("e");
  return `${Number(digits)} \\cdot 10^{${Number(exponent)}}`;
}

/** The programs get every digit. LaTeX gets four, and zeros for rounding errors. */
export function matrixText(
  { id, rows, cols, data, noise }: ShownMatrix,
  format: (typeof MATRIX_FORMATS)[number],
): string {
  const lines = Array.from({ length: rows }, (_, i) => Array.from(data.subarray(i * cols, (i + 1) * cols)));
  if (format === "MATLAB")
    return `${VARIABLES[id]} = [\n${lines.map((line) => `  ${line.join(", ")}`).join(";\n")}\n];`;
  if (format === "NumPy")
    return `${VARIABLES[id]} = np.array([\n${lines.map((line) => `    [${line.join(", ")}],\n`).join("")}], dtype=float)`;
  // An array has no limit on its columns, as bmatrix has.
  const body = lines.map((line) => `  ${line.map((value) => typeset(value, noise)).join(" & ")}`).join(" \\\\\n");
  return `\\left[\\begin{array}{${"r".repeat(cols)}}\n${body}\n\\end{array}\\right]`;
}
