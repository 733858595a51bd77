import { greekLetter } from "../../kit/format";

/** An unknown's name as plain text. */
export const letterOf = (name: string): string => greekLetter(name) ?? name;

/** An unknown's name in TeX. */
export const symbolOf = (name: string): string =>
  greekLetter(name) ? `\\${name}` : name.length === 1 ? name : `\\text{${name}}`;
