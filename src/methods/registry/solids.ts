import type { MethodEntry } from "../method";

export const solidMethods: MethodEntry[] = [];
