import type { MethodEntry } from "../method";

export const nonconformingMethods: MethodEntry[] = [];
