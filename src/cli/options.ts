import { type ParseArgsConfig, parseArgs } from "node:util";
import { InputError, quote } from "../base/errors";

export interface Terminal {
  /** Results. */
  print(text: string): void;
  /** Progress and warnings. */
  warn(text: string): void;
}

type Options = NonNullable<ParseArgsConfig["options"]>;
type Parsed<T extends Options> = ReturnType<typeof parseArgs<{ options: T; allowPositionals: true }>>;

export const text = { type: "string" } as const;
export const texts = { type: "string", multiple: true } as const;
export const flag = { type: "boolean" } as const;

/** Node takes a value that starts with a minus for the next option. Tessera's options all start with two. */
function withNegativeValues(args: readonly string[], options: Options): string[] {
  const words: string[] = [];
  for (const word of args) {
    const isValue = /^-[^-]/.test(word) && options[/^--(.+)/.exec(words.at(-1) ?? "")?.[1] ?? ""]?.type === "string";
    words.push(isValue ? `${words.pop()}=${word}` : word);
  }
  return words;
}

/** `operands` names the words that may follow the command; those in brackets are optional, and dots repeat the last. */
export function readOptions<T extends Options>(args: string[], options: T, operands: string[] = []): Parsed<T> {
  let parsed: Parsed<T>;
  try {
    parsed = parseArgs({ args: withNegativeValues(args, options), options, allowPositionals: true });
  } catch (error) {
    throw new InputError(`${(error as Error).message.split(/\.\s|\n/)[0]}: see tessera --help.`);
  }
  const missing = operands[parsed.positionals.length];
  if (missing && !missing.startsWith("[")) throw new InputError(`${missing} is missing: see tessera --help.`);
  if (parsed.positionals.length > operands.length && !operands.at(-1)?.endsWith("..."))
    throw new InputError(`${quote(parsed.positionals[operands.length])} is not expected here: see tessera --help.`);
  return parsed;
}

export function wholeNumber(value: string, what: string): number {
  if (!/^\s*-?\d+\s*$/.test(value)) throw new InputError(`${what} must be a whole number, not ${quote(value)}.`);
  return Number(value);
}

/** NAME=VALUE pairs as a record, or nothing if there are none. */
export function assignments(pairs: readonly string[] | undefined, option: string): Record<string, string> | undefined {
  const entries = pairs?.map((pair) => {
    const at = pair.indexOf("=");
    if (at < 1) throw new InputError(`${option} takes NAME=VALUE, not ${quote(pair)}.`);
    return [pair.slice(0, at).trim(), pair.slice(at + 1)];
  });
  return entries && Object.fromEntries(entries);
}
