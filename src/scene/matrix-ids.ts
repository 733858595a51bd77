/** The matrices of a cell that a lesson or a link can point at. */
export const MATRIX_IDS = ["D", "B", "G", "projector", "consistency", "stabilisation", "local"] as const;
export type MatrixId = (typeof MATRIX_IDS)[number];
