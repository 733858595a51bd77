import type { Reported } from "../../problem/method";
import { entriesOf } from "../../problem/reported";

/** A number to a few significant digits, with an exponent only where it is needed, and a true minus sign. */
export function formatNumber(value: number, digits = 3): string {
  if (!Number.isFinite(value)) return "–";
  const size = Math.abs(value);
  const text =
    size !== 0 && (size < 1e-3 || size >= 1e5)
      ? value
          .toExponential(digits - 1)
          .replace(/\.?0+e/, "e")
          .replace("e+", "e")
      : String(Number(value.toPrecision(digits)));
  return text.replaceAll("-", "−");
}

/** Three digits with an exponent for a small figure, and four without for one of ordinary size, such as a force. */
export const formatError = (value: number): string =>
  value === 0 || (Math.abs(value) >= 1 && Math.abs(value) < 1e5)
    ? formatNumber(value, 4)
    : value.toExponential(2).replace("e+", "e").replaceAll("-", "−");

/** A report's number, vector or matrix. An entry that is rounding beside the largest is shown as 0. */
export function formatReported(value: Reported, digits = 6, floor?: number): string {
  if (!Array.isArray(value)) return formatNumber(Math.abs(value) < (floor ?? 0) ? 0 : value, digits);
  const least = floor ?? 1e-10 * Math.max(...entriesOf("", value).map(([, entry]) => Math.abs(entry)));
  return `(${value.map((entry) => formatReported(entry, 4, least)).join(", ")})`;
}

/** A scale's ticks, all with an exponent or all without. */
export function formatTicks(ticks: readonly number[]): string[] {
  const largest = Math.max(...ticks.map(Math.abs));
  const isPlain = largest >= 0.01 && largest < 1e5;
  return ticks.map((tick) => {
    const rounded = Number(tick.toPrecision(7));
    return (isPlain || tick === 0 ? String(rounded) : rounded.toExponential().replace("e+", "e")).replaceAll("-", "−");
  });
}

export const formatSeconds = (seconds: number): string =>
  seconds < 1 ? `${Math.max(1, Math.round(1000 * seconds))} ms` : `${seconds.toFixed(1)} s`;

const GREEK = new Map(
  Object.entries({
    alpha: "α",
    beta: "β",
    gamma: "γ",
    delta: "δ",
    varepsilon: "ε",
    zeta: "ζ",
    eta: "η",
    theta: "θ",
    kappa: "κ",
    lambda: "λ",
    mu: "μ",
    nu: "ν",
    rho: "ρ",
    sigma: "σ",
    tau: "τ",
    phi: "φ",
    varphi: "φ",
    psi: "ψ",
    omega: "ω",
  }),
);

/** The Greek letter of this name, if there is one. */
export const greekLetter = (name: string): string | undefined => GREEK.get(name);

/** A label without its TeX, for places that cannot typeset. */
export const plainText = (label: string): string =>
  label
    .replace(/\\([a-z]+)/g, (command, name) => greekLetter(name) ?? command)
    .replace(/\^([123])/g, (_, digit) => "¹²³"[digit - 1])
    .replace(/\\(?:math[a-z]+|boldsymbol|text|operatorname)\b|[${}\\]/g, "");

/** pdfLaTeX refuses Greek letters and some superscripts in text. */
export const withTexSigns = (latex: string): string =>
  [...GREEK]
    .reduce((text, [name, letter]) => text.replaceAll(letter, `$\\${name}$`), latex)
    .replace(/[⁰¹²³]/g, (sign) => `$^${sign.normalize("NFKC")}$`);

export function download(name: string, content: Blob | string): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([content]));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
