import type { MethodEntry } from "../method";

export const mixedMethods: MethodEntry[] = [];
