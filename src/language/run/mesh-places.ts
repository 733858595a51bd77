// The cells and facets of a mesh that a place names.
import { quote } from "../../base/errors";
import { evaluate } from "../../expression/evaluate";
import type { Expression } from "../../expression/expression";
import { defaultPartNames } from "../../mesh/plane/boundary";
import { centroid } from "../../mesh/plane/geometry";
import { cellCount, polygonOf, verticesOf } from "../../mesh/plane/mesh";
import { meanOf } from "../../mesh/volume/space";
import { verticesOfFace } from "../../mesh/volume/volume-mesh";
import type { Problem } from "../../problem/method";
import { facetCells, facetParts } from "../../vem/geometry/facets";
import type { Polytope } from "../../vem/geometry/polytope";
import type { Lowered } from "../lower/lower";
import { extentOf, type Place } from "../lower/places";
import { blaming, fault, nearest } from "../syntax/fault";

export class MeshPlaces {
  private readonly knownCells = new Map<string, Uint8Array>();
  private readonly knownFacets = new Map<string, Int8Array>();

  constructor(
    private readonly problem: Problem<Polytope>,
    private readonly lowered: Pick<Lowered, "expander" | "tests" | "numbers">,
  ) {}

  /** 1 for each cell of a place of cells. */
  cells(place: Place): Uint8Array {
    const mask = this.knownCells.get(place.key) ?? this.findCells(place);
    this.knownCells.set(place.key, mask);
    return mask;
  }

  /** For each facet: 0 if it is not in the place, 1 if the normal leaves its first cell, and −1 if its second. */
  facets(place: Place): Int8Array {
    const key = `${place.kind} ${place.key}`;
    const mask = this.knownFacets.get(key) ?? this.findFacets(place);
    this.knownFacets.set(key, mask);
    return mask;
  }

  /** Each facet of the place, with the cell that the normal leaves. */
  facetList(place: Place): { index: number; cell: number }[] {
    const [mask, cells] = [this.facets(place), facetCells(this.problem.mesh)];
    const list: { index: number; cell: number }[] = [];
    for (let index = 0; index < mask.length; index++)
      if (mask[index]) list.push({ index, cell: cells[2 * index + Number(mask[index] < 0)] });
    return list;
  }

  /** What a formula reads of a place, in a cell and perhaps on one of its facets. */
  indicator(place: Place): (cell: number, facet?: number) => number {
    if (extentOf(place).has("cells")) {
      const cells = this.cells(place);
      return (cell) => cells[cell];
    }
    const facets = this.facets(place);
    return (_, facet = -1) => Number(!!facets[facet]);
  }

  private findCells({ kind, name, args, span }: Place): Uint8Array {
    const { mesh } = this.problem;
    const all = new Uint8Array(cellCount(mesh));
    if (kind === "cells") return all.fill(1);
    if (kind !== "region") {
      const [a, b] = args.map((arg) => this.cells(arg));
      return all.map((_, cell) => (kind === "+" ? a[cell] | b[cell] : a[cell] & ~b[cell]));
    }
    if (this.lowered.tests.has(name)) {
      const centres = Array.from(all, (_, cell) =>
        mesh.dimension === 2 ? centroid(polygonOf(mesh, cell)) : meanOf(mesh.points, verticesOf(mesh, cell)),
      );
      const found = this.passing(name, centres, span);
      if (!found.includes(1)) this.problem.note(`No cell passes the test of the region ${name}.`);
      return found;
    }
    const region = mesh.regionNames.indexOf(name);
    if (region < 0 && this.lowered.expander.text.regions.some((own) => own.name.text === name && own.shape))
      fault(span, `the region ${quote(name)} has no cells: move its shape into the domain, and clear of later regions`);
    if (region < 0)
      fault(
        span,
        `the mesh has no region ${quote(name)}: ${remedyFor(name, mesh.regionNames, `region ${name} where x < 0.5`)}`,
      );
    return all.map((_, cell) => Number(mesh.cellRegions[cell] === region));
  }

  private findFacets(place: Place): Int8Array {
    const { mesh } = this.problem;
    const { kind, name, args } = place;
    const [cells, parts] = [facetCells(mesh), facetParts(mesh)];
    const each = (sign: (facet: number) => number): Int8Array =>
      new Int8Array(parts.length).map((_, facet) => sign(facet));
    const onBoundary = (isIn: (facet: number) => boolean): Int8Array =>
      each((facet) => (parts[facet] >= 0 && isIn(facet) ? (cells[2 * facet] < 0 ? -1 : 1) : 0));
    if (kind === "+" || kind === "-") {
      const [a, b] = args.map((arg) => this.facets(arg));
      return each((facet) => (kind === "+" ? a[facet] || b[facet] : b[facet] ? 0 : a[facet]));
    }
    if (kind === "|") {
      const [a, b] = args.map((arg) => this.cells(arg));
      const leaves = (from: number, to: number): boolean => a[from] === 1 && b[to] === 1 && !(a[to] && b[from]);
      return each((facet) =>
        leaves(cells[2 * facet], cells[2 * facet + 1]) ? 1 : leaves(cells[2 * facet + 1], cells[2 * facet]) ? -1 : 0,
      );
    }
    if (kind === "edges") return each((facet) => Number(parts[facet] < 0));
    if (kind === "kind") return onBoundary((facet) => this.problem.partOf(facet).kind === name);
    return onBoundary(kind === "part" ? this.partTest(place) : () => kind === "boundary");
  }

  private partTest({ name, span }: Place): (facet: number) => boolean {
    const { mesh, note } = this.problem;
    if (this.lowered.tests.has(name)) {
      const facets = Array.from(mesh.dimension === 2 ? mesh.boundaryEdges : mesh.boundaryFaces);
      const middles = facets.map((facet) =>
        mesh.dimension === 3
          ? meanOf(mesh.points, verticesOfFace(mesh, facet))
          : [0, 1].map(
              (axis) =>
                (mesh.points[2 * mesh.edgeVertices[2 * facet] + axis] +
                  mesh.points[2 * mesh.edgeVertices[2 * facet + 1] + axis]) /
                2,
            ),
      );
      const passes = this.passing(name, middles, span);
      const found = new Set(facets.filter((_, i) => passes[i]));
      if (found.size === 0) note(`No side passes the test of the part ${name}.`);
      return (facet) => found.has(facet);
    }
    const [part, parts] = [mesh.partNames.indexOf(name), facetParts(mesh)];
    if (part >= 0) return (facet) => parts[facet] === part;
    const sides = mesh.dimension === 2 ? defaultPartNames(mesh) : new Map<number, string>();
    if (![...sides.values()].includes(name))
      fault(
        span,
        `the boundary has no part ${quote(name)}: ${remedyFor(name, [...mesh.partNames, "boundary"], `part ${name} where x < 0.01`)}`,
      );
    note(`The mesh names no ${name} part, so it is taken from the geometry.`);
    return (facet) => sides.get(facet) === name;
  }

  private passing(name: string, points: readonly (readonly number[])[], at: Place["span"]): Uint8Array {
    const { tests, numbers } = this.lowered;
    const coordinates = points[0].map((_, axis) => points.map((point) => point[axis]));
    const [values] = blaming(at, () => evaluate([tests.get(name) as Expression], coordinates, numbers));
    return Uint8Array.from(values, (value) => Number(value !== 0));
  }
}

function remedyFor(name: string, known: readonly string[], declaration: string): string {
  const meant = nearest(name, known);
  return `${meant ? `write ${meant}, or ` : ""}choose from ${known.slice(0, 30).join(", ")}, or declare it, as in ${declaration}`;
}
