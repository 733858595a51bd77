// A line of help for every word of the language. The editor's hints, its completion and its reference all read it.
import { SCALAR_FUNCTIONS } from "./syntax/words";

export interface HelpLine {
  words: string[];
  usage: string;
  meaning: string;
}

export interface HelpTopic {
  title: string;
  /** How the editor colours its words. */
  role: "keyword" | "space" | "function" | "given";
  lines: HelpLine[];
}

/** Each row is the words, their use and their meaning. */
const topic = (title: string, role: HelpTopic["role"], table: string): HelpTopic => ({
  title,
  role,
  lines: table
    .trim()
    .split("\n")
    .map((row) => row.split(" :: "))
    .map(([words, usage, meaning]) => ({ words: words.split(" "), usage, meaning })),
});

const STATEMENTS = `
find in :: find u in H1(k)^d, p in P(k - 1) :: The unknowns and their spaces. ^d makes a vector.
for all :: for all v, q: :: The test functions, in the unknowns' order. Each indented line below is an equation.
minimise minimize :: minimise int(W) :: An energy to make least, in place of "for all".
order :: order k = 2 in 1..4 :: The order, and the buttons that change it.
param whole :: param a = 1 in 0.1..10 log :: A slider. End with log for a logarithmic one, or whole for whole numbers.
data :: data f = 1, g = [0, x] :: A formula with a field of its own in the panel.
choice :: choice load = even | point :: A menu. Test it with if(load == even, a, b).
let :: let mu = E/2, sigma(w) = 2 mu eps w :: A name for a value, a place or a function.
time steps :: time t in 0..1, 50 steps, bdf2 :: Makes the problem unsteady. Write du/dt for a rate, and d2u/dt2 for waves.
euler bdf2 crank-nicolson radau :: euler, bdf2, crank-nicolson, radau(q) :: The time schemes. All are implicit.
lowest :: find u in H1(k), lowest 6 lambda :: An eigenproblem. lambda[1] is the least eigenvalue.
continue from :: continue nu from 1 :: The path to take if Newton's method fails at once.
exact :: exact u = sin(pi x) y :: A solution from which loads and errors are derived. exact(u) is its value.
error rate :: error l1 = int(abs(u - exact(u))) rate k :: An error of your own, and the rate that you expect.
show as :: show u as velocity, w = curl u :: The fields to draw. Left out, they are the unknowns.
displacement velocity deflection :: show u as displacement :: Draws a deformed body; velocity draws streamlines, and deflection a surface.
report :: report tip = u(1, 0.5)[2] :: A figure for Results and the status bar. In time it is a plot too.
mesh density :: mesh cvt:20 density 1 + 9 x :: The family and size of the mesh, and where its cells crowd.
domain :: domain rectangle(0, 0, 2, 1) - disc(1, 0.5, 0.2) as hole :: Shapes joined by +, - and &. Left out, it is the unit square or cube.
part where :: part inlet where x < 0.01 :: Names the sides whose midpoints pass a test.
region :: region core = disc(0, 0, 0.3) :: Cuts the mesh along a shape. In a formula the name is 1 inside and 0 outside.
kinds :: kinds dirichlet, neumann :: Kinds of side to give out under Boundary. Each is a place.`;

const CONDITIONS = `
with on :: with u = 0 on left + top :: Essential conditions. Also u[1] = 0, u.n = 0, du/dn = 0, and bounds such as u >= psi.
at start :: u = sin(pi x) at start :: The initial value, or in a steady problem Newton's first guess.
mean free :: mean p = 0 :: Fixes the constant of an unknown. With "if free", only when nothing else does.`;

const SPACES = `
H1 :: H1(k) :: Continuous virtual elements of order k, for problems of second order.
H1nc :: H1nc(k) :: Nonconforming virtual elements. On triangles, order 1 is Crouzeix–Raviart.
H2 H2nc :: H2(k), H2nc(k) :: C¹ and nonconforming elements for plates, from order 2.
H3 H3nc Hm Hmnc :: H3(k), H3nc(k) :: Hm and Hmnc, with a number for m, serve problems of order 2m.
Hdiv :: Hdiv(k) :: Fluxes with a continuous normal part, and a divergence in P(k).
Stokes :: Stokes(k) :: Velocities from order 2. With pressures in P(k - 1) they are free of divergence.
P :: P(k) :: Polynomials of degree k on each cell, with no continuity.
Lagrange :: Lagrange(k) :: Ordinary finite elements, for comparison. Cells are cut into triangles.
R :: c in R :: One unknown number.`;

const OPERATORS = `
int :: (a, b), int(a), (a, b)_top :: The L² product and the integral, over the cells or over a place.
grad :: grad u :: The gradient. (grad u)[i, j] is the derivative of u[i] along axis j.
div :: div u :: The divergence, by rows for a matrix.
curl :: curl u :: The curl. In the plane, that of a vector is a scalar.
eps :: eps u :: The symmetric gradient, or strain.
hess lap :: hess u, lap u :: The matrix of second derivatives, and its trace.
dx dy dz :: dx(u) :: The derivative along an axis.
D :: D(u, m) :: The tensor of all derivatives of order m.
S :: S(grad u, grad v) :: The stabilisation: what the projection misses of that product. If you write none, it is added.
proj ritz :: proj(w, degree), ritz(u) :: The L² projection and the energy projection onto polynomials.
jump avg :: (jump(u), avg(grad v).n)_edges :: On an edge, the value behind n less that ahead, and their mean.
old :: old(u) :: The value at the last time step.
lag :: lag(u) :: The value at the last iterate. Newton's method does not differentiate it.
reaction :: reaction(u)_left :: In a report, the force or flux that the support exerts.
tr det inv transpose :: tr(A), det(A), inv(A), transpose(A) :: The trace, determinant, inverse and transpose. A:B is the double dot product.
sym skew dev :: sym(A), skew(A), dev(A) :: The symmetric, skew and trace-free parts of a matrix.
outer cross :: outer(a, b), cross(a, b) :: The tensor product and the cross product. a.b is the dot product.
norm :: norm(a) :: The Euclidean length of a vector or matrix, at each point.
sum :: sum(m, 0, 9, x^m) :: A series: the term added up as m runs from the first value to the last.
if :: if(x < 0.5, a, b) :: a where the test holds, and b elsewhere.
min max :: min(a, b), max(u) :: The lesser or greater of two. In a report, the extreme of one field.
pow sqrt cbrt hypot :: pow(a, b), sqrt(a), cbrt(a), hypot(a, b) :: a^b, the square and cube roots, and sqrt(a^2 + b^2).
exp expm1 log ln log1p log2 log10 :: exp(a), log(a) :: The exponential and the logarithms. log is the natural one. After a range, it makes a slider logarithmic.
abs sign heaviside :: abs(a), sign(a), heaviside(a) :: The size of a number, its sign, and the step from 0 to 1.
floor ceil round trunc mod rem :: floor(a), mod(a, b) :: Rounding, and remainders. mod has the sign of b, and rem that of a.
besselj bessely erf erfc :: besselj(n, a), erf(a) :: Bessel functions, and the error function with its complement.
atan2 :: atan2(y, x) :: The angle of a point, from -pi to pi.
${SCALAR_FUNCTIONS.filter((name) => /^a?(sin|cos|tan|sec|csc|cot)h?$/.test(name)).join(" ")} :: sin(a), acos(a), tanh(a) :: The circular and hyperbolic functions and their inverses, in radians.`;

const GIVEN = `
x y z :: x, y, z :: The coordinates.
r theta :: r, theta :: The distance from the origin, and the polar angle.
t :: t :: The time.
pi e :: pi, e :: 3.14159… and 2.71828…
n tangent :: n, tangent :: The unit normal of a side, pointing out, and its tangent.
I d :: I, d :: The identity matrix, and the dimension.
h measure :: h, measure :: The diameter of a cell or the length of an edge, and the cell's area or volume.
boundary edges :: boundary - top, edges :: The whole boundary, and the inner edges. Places may be added and subtracted.
left right bottom top back front :: left, right, bottom, top, back, front :: The sides of a rectangle or box, along x, y and z.`;

const SHAPES = `
rectangle box :: rectangle(x0, y0, x1, y1), box(x0, y0, z0, x1, y1, z1) :: From two opposite corners.
disc ellipse rim :: disc(x, y, radius), ellipse(x, y, a, b) :: The outline is called rim, unless "as" names it.
polygon :: polygon([0, 0], [1, 0], [0, 1]) :: Its sides are side1, side2 and so on.
extrude :: extrude(disc(0, 0, 1), 2) :: A solid of this height over a plane shape.`;

export const helpTopics: readonly HelpTopic[] = [
  topic("Statements", "keyword", STATEMENTS),
  topic("Conditions", "keyword", CONDITIONS),
  topic("Spaces", "space", SPACES),
  topic("Operators and functions", "function", OPERATORS),
  topic("Given names and places", "given", GIVEN),
  topic("Shapes", "function", SHAPES),
];

export const helpByWord: ReadonlyMap<string, HelpLine & Pick<HelpTopic, "role">> = new Map(
  helpTopics.flatMap(({ role, lines }) => lines.flatMap((line) => line.words.map((word) => [word, { ...line, role }]))),
);
