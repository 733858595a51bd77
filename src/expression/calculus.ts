// Vector calculus on formulas. A vector is a list of components, and a matrix lists its entries row by row.
import { derivative, type Expression, type Operand, product, sum, toExpression, variable } from "./expression";

type Components = readonly Expression[];

export const axes = (dimension = 2): string[] => ["x", "y", "z"].slice(0, dimension);

/** The outward unit normal, which boundary formulas may use as nx and ny. */
export const normal = (dimension = 2): Expression[] => axes(dimension).map((axis) => variable(`n${axis}`));

/** For a vector, entry (i, j) is the derivative of component i along axis j. */
export const grad = (field: Components, dimension = 2): Expression[] =>
  field.flatMap((component) => axes(dimension).map((axis) => derivative(component, axis)));

/** The divergence of a vector, or of each row of a matrix. */
export const div = (field: Components, dimension = 2): Expression[] =>
  Array.from({ length: field.length / dimension }, (_, row) =>
    sum(...axes(dimension).map((axis, j) => derivative(field[row * dimension + j], axis))),
  );

export const laplacian = (field: Components, dimension = 2): Expression[] => div(grad(field, dimension), dimension);

export const plus = (...fields: Components[]): Expression[] =>
  fields[0].map((_, i) => sum(...fields.map((field) => field[i])));

export const times = (factor: Operand, field: Components): Expression[] =>
  field.map((component) => product(factor, component));

export const inner = (a: Components, b: Components): Expression =>
  sum(...a.map((component, i) => product(component, b[i])));

export const matrixTimes = (matrix: readonly Operand[], vector: Components): Expression[] =>
  Array.from({ length: matrix.length / vector.length }, (_, row) =>
    inner(matrix.slice(row * vector.length, (row + 1) * vector.length).map(toExpression), vector),
  );
