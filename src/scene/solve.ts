import { InputError } from "../base/errors";
import { evaluate, refusePoles } from "../expression/evaluate";
import { nodesOf } from "../expression/expression";
import type { FieldReadOuts } from "../language/read-outs/of-fields";
import { withArcs } from "../mesh/plane/arcs";
import { coordinatesOf, measureMesh } from "../mesh/plane/mesh";
import { measureVolume } from "../mesh/volume/measure";
import type { AnyMesh } from "../mesh/volume/volume-mesh";
import { methodFor } from "../methods/registry";
import type { BoundaryPart, Drawing, Method, Problem } from "../problem/method";
import { Assembler, type ProgressListener } from "../vem/assembly/assembler";
import type { Cells } from "../vem/geometry/cells";
import type { Polyhedron } from "../vem/geometry/polyhedron";
import type { Polytope } from "../vem/geometry/polytope";
import { locateRegionsIn } from "../vem/geometry/regions";
import type { Reference } from "../vem/measure/reference";
import { adapt } from "./adapt";
import { refuseStrayCoefficients } from "./coefficients";
import { diagnose } from "./diagnose";
import { missingParts } from "./diagnose/unused";
import { withFallback } from "./fallback";
import { problemInForce } from "./in-force";
import { loadMeshBuilder, type MeshBuilder } from "./mesh-spec";
import { migrationNotes } from "./migrate";
import { withOutOfPlane } from "./out-of-plane";
import { domainTextOf, ownSliders } from "./own-sliders";
import { POINTS_BESIDE_EXACT, placedPoints, withSupportVertices } from "./points";
import type { Frame, Result } from "./result";
import { dimensionOf, parseScene, type Scene, type SceneInput } from "./schema";
import { Session } from "./session";
import { exampleOf, type Setup, setUp, timeSpanOf } from "./setup";
import { withExampleSides } from "./sides";
import { refuseTooLarge } from "./size-forecast";

export interface SolveOptions {
  onProgress?: ProgressListener;
  /** Hears of each time step, iterate or adaptive step. `draw` is valid only during the call. */
  onFrame?: (frame: Frame) => void;
  /** Hears of the mesh as soon as it is made, even if the solve then fails. */
  onMesh?: (mesh: AnyMesh) => void;
  session?: Session;
  /** Used in place of the scene's mesh. */
  mesh?: AnyMesh;
  /** For methods with errors of their own to measure against it. */
  fineSolution?: Reference;
  /** Lets the method skip its errors, and skips the diagnosis, for a quicker picture. */
  fieldsOnly?: boolean;
  /** The fields that are needed, if not all are. The diagnosis is then skipped. */
  fields?: readonly string[];
  /** Makes the assembler, for a caller that wants to watch it. */
  assemblerFor?: (...args: ConstructorParameters<typeof Assembler<Polytope>>) => Assembler<Polytope>;
}

/** What reads a built-in method's read-outs is loaded only for a scene that has some. */
type Options = SolveOptions & { Reader?: typeof FieldReadOuts };

/** Solves a scene. Whatever the user can mend is thrown as an InputError. */
export async function solve(input: SceneInput, options: SolveOptions = {}): Promise<Result> {
  const scene = parseScene(input);
  const method = await methodFor(scene, options.mesh?.dimension ?? dimensionOf(scene.mesh));
  const buildMesh = await loadMeshBuilder(scene, method, exampleOf(scene, method));
  const start = performance.now();
  if (!options.mesh) await refuseTooLarge(scene, solve);
  const session = options.session ?? new Session();
  const isRead = method.source === undefined && !options.fieldsOnly && Object.keys(scene.reports ?? {}).length > 0;
  const Reader = isRead ? (await import("../language/read-outs/of-fields")).FieldReadOuts : undefined;
  const result = withFallback(scene, method, (tried) =>
    solveScene(tried, method, buildMesh, session, { ...options, Reader }),
  );
  return { ...result, seconds: { ...result.seconds, total: (performance.now() - start) / 1000 } };
}

function solveScene(scene: Scene, method: Method, buildMesh: MeshBuilder, session: Session, options: Options): Result {
  const start = performance.now();
  const readParameters = session.parametersReadFor(
    JSON.stringify([scene.source ?? scene.method, scene.example, scene.parameters]),
  );
  const setup = setUp(scene, method, readParameters);
  if (scene.adapt && !method.isAdaptive)
    throw new InputError(
      `${scene.method} has no error indicator${method.dimension === 3 ? " in 3D" : ""}, so it cannot refine adaptively.`,
    );
  options.onProgress?.("Meshing");
  const notes = migrationNotes(scene);
  const note = (text: string): void => void notes.push(text);
  let mesh = options.mesh ?? buildMesh(setup, session, note);
  if (mesh.dimension === 2) {
    const given = withSupportVertices(withExampleSides(mesh, scene, setup.example, note), setup.points);
    mesh = method.prepareMesh?.(given, { ...setup.settings, exact: setup.exact }, note) ?? given;
  } else mesh = method.volume?.prepareVolume?.(mesh) ?? mesh;
  if (setup.exact && setup.points.length > 0) note(POINTS_BESIDE_EXACT);
  options.onMesh?.(mesh);
  const meshSeconds = (performance.now() - start) / 1000;
  locateRegionsIn(mesh);
  refuseSingularFormulas(setup, mesh, timeSpanOf(method, setup.settings)[0]);

  const solveOn = (on: AnyMesh, listeners: Options): Result => {
    try {
      return solveOnMesh(scene, method, setup, on, session, listeners);
    } catch (error) {
      // A mistyped part may be the very support that is missing.
      if (error instanceof InputError) error.message = [error.message, ...missingParts(scene, on)].join(" ");
      throw error;
    }
  };
  const isCurved = mesh.dimension === 2 && mesh.isCurved;
  const result =
    scene.adapt && mesh.dimension === 2
      ? adapt(
          mesh,
          scene.adapt,
          method,
          (on) => solveOn(isCurved ? withArcs(on) : on, { onProgress: options.onProgress, Reader: options.Reader }),
          options.onFrame,
        )
      : solveOn(mesh, options);
  const found =
    options.fieldsOnly || options.fields
      ? { notes: [], warnings: [] }
      : diagnose({
          ...result,
          scene,
          method,
          setup,
          cells: cellsOf(scene, method, setup, result.mesh, session),
          readParameters,
        });
  const warnings = [...result.warnings, ...found.warnings];
  return {
    ...result,
    seconds: { ...result.seconds, mesh: meshSeconds },
    warnings,
    notes: [...new Set([...warnings, ...notes, ...result.notes, ...found.notes])],
  };
}

function cellsOf(scene: Scene, method: Method, { settings }: Setup, mesh: AnyMesh, session: Session): Cells<Polytope> {
  const degree = method.quadratureDegree?.(settings) ?? 2 * settings.order + 2;
  // A compiled form keeps nothing on a cell but what its shape and a space determine, so an edit or a slider loses none.
  const key =
    method.source === undefined
      ? JSON.stringify({ ...scene, mesh: ownSliders(domainTextOf(scene.mesh)), view: undefined, reports: undefined })
      : `${degree}`;
  return session.cellsFor(key, mesh, degree);
}

/** Quadrature points can miss a pole, or the edge of a formula's range. Data may be singular at a point, u may not. */
function refuseSingularFormulas({ exact, data }: Setup, mesh: AnyMesh, t: number): void {
  // With subdomains, a formula need only be finite on its own.
  if (mesh.regionNames.length > 1) return;
  const typed = nodesOf(Object.values(data).flat()).filter((node) => node.label);
  const isSpatial = (node: (typeof typed)[number]): boolean =>
    nodesOf([node]).every(({ operation, name }) => operation !== "variable" || "xyzt".includes(name));
  const points = coordinatesOf(mesh);
  for (const formula of typed.filter(isSpatial)) refusePoles(formula, points, mesh.edgeVertices, { t });
  if (exact) evaluate(Object.values(exact)[0] ?? [], points, { t });
}

const defined = <T>(record: Record<string, T | undefined> = {}): Record<string, T> =>
  Object.fromEntries(Object.entries(record).filter(([, value]) => value !== undefined)) as Record<string, T>;

function solveOnMesh(
  scene: Scene,
  method: Method,
  setup: Setup,
  mesh: AnyMesh,
  session: Session,
  options: Options,
): Result {
  const { settings, exact, data } = setup;
  locateRegionsIn(mesh);
  const cells = cellsOf(scene, method, setup, mesh, session);
  refuseStrayCoefficients(scene, method, cells);
  const completed = <D extends Drawing>(drawing: D): D => ({
    ...drawing,
    fields: withOutOfPlane(drawing.fields, method, settings),
  });
  const { assemblerFor = (...args) => new Assembler(...args) } = options;
  const assembler = assemblerFor(cells, options.onProgress, session.solverCache);
  const parts = mesh.partNames.map((name): BoundaryPart => ({ name, edges: [], faces: [], ...setup.condition(name) }));
  const facetParts = mesh.dimension === 2 ? mesh.edgeParts : mesh.faceParts;
  if (mesh.dimension === 2) for (const edge of mesh.boundaryEdges) parts[facetParts[edge]].edges.push(edge);
  else for (const face of mesh.boundaryFaces) parts[facetParts[face]].faces.push(face);
  const notes: string[] = [];
  const problem: Problem<Polytope> = {
    ...settings,
    mesh,
    cells,
    assembler,
    exact,
    data,
    texts: setup.texts,
    readOuts: scene.reports ?? {},
    parts: (...kinds) => parts.filter((part) => kinds.includes(part.kind)),
    partOf: (facet) => parts[facetParts[facet]],
    points: placedPoints(mesh, setup.points),
    reference: options.fineSolution,
    wantsField: (id) => !!reader || (options.fields?.includes(id) ?? true),
    wantsErrors: !options.fieldsOnly,
    frame(info, draw) {
      options.onFrame?.({ ...info, mesh, draw: () => completed(draw()) });
      if (info.fraction !== undefined) reader?.atStep(info.fraction, () => completed(draw()));
    },
    memory: session.memoryFor(`${scene.method} ${scene.example} ${settings.order}`, mesh),
    note: (text) => notes.push(text),
  };
  const reader: FieldReadOuts | undefined =
    options.Reader &&
    new options.Reader(problem, method, timeSpanOf(method, settings), ownSliders(domainTextOf(scene.mesh)));
  const solution =
    mesh.dimension === 3 && method.volume
      ? method.volume.solve(problem as Problem<Polyhedron>)
      : method.solve(problem as Problem);
  const errors = defined(Object.fromEntries(method.errors.map(({ id }) => [id, solution.errors[id]])));
  const broken = Object.keys(errors).find((id) => !Number.isFinite(errors[id]));
  if (broken) throw new InputError(`The result overflows (${broken} is not finite): scale the data down.`);
  const answer = completed(solution);
  const readOuts = solution.readOuts ?? reader?.final(answer) ?? [];
  const figures = defined(Object.fromEntries(readOuts.map(({ name, value }) => [name, value])));
  const { h, measure } = mesh.dimension === 2 ? measureMesh(mesh) : measureVolume(mesh);
  return {
    problem: problemInForce(scene, method, mesh),
    cells: cells.count,
    dofs: solution.dofs,
    h,
    errors,
    checks: { ...defined(solution.checks), "backward-error": assembler.backwardError },
    reports: readOuts.length > 0 ? { ...solution.reports, ...figures } : solution.reports,
    readOuts,
    iterations: solution.iterations ?? 1,
    seconds: { mesh: 0, ...assembler.seconds, total: 0 },
    mesh,
    meanSize: (mesh.dimension === 2 ? Math.sqrt : Math.cbrt)(measure / cells.count),
    fields: defined(answer.fields),
    marks: solution.marks ?? [],
    exterior: solution.exterior,
    exterior3d: solution.exterior3d,
    plots: solution.plots ?? [],
    notes: [...(solution.warnings ?? []), ...notes, ...readOuts.flatMap(({ fault }) => fault ?? [])],
    warnings: solution.warnings ?? [],
    indicator: solution.indicator,
    system: assembler.lastSolved,
  };
}
