// The dense work of the multifrontal solver, in AssemblyScript. Matrices are stored by columns and named by address.
export { extendAdd, extractUpdate, packUpperRows } from "./assemble";
export { factorSymmetric } from "./ldlt";
export { factorGeneral } from "./lu";
export { backward, forward } from "./substitute";
