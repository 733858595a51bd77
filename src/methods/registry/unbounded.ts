import type { MethodEntry } from "../method";

export const unboundedMethods: MethodEntry[] = [];
