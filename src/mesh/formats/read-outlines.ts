import simplify from "simplify-js";
import svgpath from "svgpath";
import { InputError, quote } from "../../base/errors";
import { MAX_OUTLINE_POINTS } from "../domain/domain";
import { boundingBox, boxSize, distanceToSegment, type Point } from "../plane/geometry";
import { Scanner, toNumber } from "./text";
import { parseXml, type XmlElement } from "./xml";

export interface ImportedOutlines {
  outlines: number[][];
  repairs: string[];
}

function refuseTooManyPoints(count: number): void {
  if (count > MAX_OUTLINE_POINTS)
    throw new InputError(`The outlines have over ${MAX_OUTLINE_POINTS} points, which is the limit: simplify them.`);
}

/** With another separator in use, a comma can only be a decimal one. */
function fieldsOf(line: string): string[] {
  const separator =
    [/[;|]/, /\t/].find((sign) => sign.test(line)) ??
    (line.includes(",") && !/^\S*\d +[-−+.\d]\S*( \S+)?$/.test(line) ? /,/ : / +/);
  return line.split(separator).map((field) => field.trim().replace(/(?<=\d),(?=\d)/, "."));
}

/**
 * A point on each line, after any titles. A header that names the columns x and y picks them out. Coming back to an
 * outline's first point closes it, and the next line starts another.
 */
export function readPointList(text: string): ImportedOutlines {
  const scanner = new Scanner(text);
  const outlines: number[][] = [[]];
  let columns: number[] | undefined;
  let count = 0;
  while (!scanner.atEnd) {
    const line = scanner
      .restOfLine()
      .split(/ #|\/\//)[0]
      .replace(/["'()[\]]/g, "")
      .replace(/\t[\t ]*/g, "\t")
      .trim();
    const fields = fieldsOf(line);
    if (fields.every((field) => field === "")) continue;
    // A title, such as "NACA 0012", starts with a word and is no row of a table.
    const isTitle =
      fields.every((field) => Number.isNaN(toNumber(field))) ||
      (!columns && /^(?!nan|inf)\p{L}[^,;|\t]*$/iu.test(line));
    if (count === 0 && isTitle) {
      const named = ["x", "y"].map((axis) =>
        fields.findIndex((field) => field.toLowerCase().split(/[^a-z]/)[0] === axis),
      );
      if (!named.includes(-1)) columns = named;
      continue;
    }
    const [x, y] = (columns ?? [0, 1]).map((column) => toNumber(fields[column] ?? ""));
    const hasMore = !columns && fields.slice(2).some((field, i) => field !== "" && (i > 0 || toNumber(field) !== 0));
    if (!Number.isFinite(x + y) || hasMore) {
      scanner.fail(
        `a point "x y" is expected, not ${quote(line)}${hasMore ? " (name the columns x and y, and with decimal commas separate by semicolons)" : ""}`,
      );
    }
    refuseTooManyPoints(++count);
    const outline = outlines[outlines.length - 1];
    if (outline.length >= 6 && outline[0] === x && outline[1] === y) outlines.push([]);
    else outline.push(x, y);
  }
  if (count === 0) throw new InputError("The file holds no points.");
  return { outlines: outlines.filter((outline) => outline.length > 0), repairs: [] };
}

const NOT_DRAWN = new Set(["defs", "clippath", "mask", "marker", "pattern", "symbol", "metadata"]);

function pathOf({ tag, attributes }: XmlElement): string | undefined {
  const length = (name: string, fallback = 0): number => Number.parseFloat(attributes[name] ?? "") || fallback;
  if (tag === "path") return attributes.d;
  if (tag === "polygon" || tag === "polyline") return `M${attributes.points}z`;
  if (tag === "circle" || tag === "ellipse") {
    const [rx, ry] = [length("rx", length("r")), length("ry", length("r"))];
    return `M${length("cx") - rx} ${length("cy")}a${rx} ${ry} 0 0 0 ${2 * rx} 0a${rx} ${ry} 0 0 0 ${-2 * rx} 0z`;
  }
  if (tag !== "rect") return undefined;
  const [width, height] = [length("width"), length("height")];
  const [rx, ry] = [Math.min(width / 2, length("rx", length("ry"))), Math.min(height / 2, length("ry", length("rx")))];
  const corner = (dx: number, dy: number): string => (rx > 0 ? `a${rx} ${ry} 0 0 1 ${dx * rx} ${dy * ry}` : "");
  return `M${length("x") + rx} ${length("y")}h${width - 2 * rx}${corner(1, 1)}v${height - 2 * ry}${corner(-1, 1)}h${2 * rx - width}${corner(-1, -1)}v${2 * ry - height}${corner(1, -1)}z`;
}

/** Halves a Bézier curve until it is flat within a thirtieth of each piece's length. */
function flatten(controls: Point[], outline: number[], depth = 0): void {
  const [first, last] = [controls[0], controls[controls.length - 1]];
  const tolerance = Math.hypot(last[0] - first[0], last[1] - first[1]) / 30;
  if (depth >= 4 || controls.every((control) => distanceToSegment(...control, ...first, ...last) <= tolerance)) {
    outline.push(...last);
    return;
  }
  const levels = [controls];
  for (let level = controls; level.length > 1; levels.push(level)) {
    const above = level;
    level = above.slice(1).map(([x, y], i) => [(x + above[i][0]) / 2, (y + above[i][1]) / 2]);
  }
  flatten(
    levels.map((level) => level[0]),
    outline,
    depth + 1,
  );
  flatten(levels.map((level) => level[level.length - 1]).reverse(), outline, depth + 1);
}

/** The shapes of a drawing, turned upright and scaled into the unit square. Open paths are closed. */
export function readSvg(text: string): ImportedOutlines {
  const outlines: number[][] = [];
  let count = 0;
  const visit = (element: XmlElement, inherited: string): void => {
    if (
      NOT_DRAWN.has(element.tag) ||
      element.attributes.display === "none" ||
      /display:\s*none/.test(element.attributes.style ?? "")
    )
      return;
    const transform = `${inherited} ${element.attributes.transform ?? ""}`;
    for (const child of element.children) visit(child, transform);
    const data = pathOf(element);
    if (!data) return;
    const path = svgpath(data);
    const { err } = path as { err?: string };
    if (err) throw new InputError(`A <${element.tag}> cannot be read (${err.replace("SvgPath: ", "")}).`);
    path
      .abs()
      .unarc()
      .unshort()
      .transform(transform)
      .iterate(([command, ...numbers], _, x, y) => {
        if (command === "M") outlines.push([]);
        const flat = command === "H" ? [numbers[0], y] : command === "V" ? [x, numbers[0]] : numbers;
        const controls = Array.from({ length: flat.length / 2 }, (_, i) => [flat[2 * i], flat[2 * i + 1]] as Point);
        if (controls.length > 0) flatten([[x, y], ...controls], outlines[outlines.length - 1]);
        refuseTooManyPoints(++count);
      });
  };
  visit(parseXml(text), "");
  const shapes = outlines.filter((outline) => outline.length >= 6);
  const box = boundingBox(shapes.flat());
  const size = boxSize(box);
  if (!(size > 0 && Number.isFinite(size)))
    throw new InputError("The drawing holds no closed shape: convert any text or clones to paths.");
  const scaled = shapes.map((outline) =>
    outline.map((value, i) => (i % 2 === 0 ? value - box[0] : box[3] - value) / size),
  );
  return { outlines: scaled, repairs: ["Scaled the drawing into the unit square."] };
}

const DENSE_OUTLINE = 1000;

/** Every point of an outline becomes a vertex, so a dense one loses those that hardly change its shape. */
export function thinned({ outlines, repairs }: ImportedOutlines): ImportedOutlines {
  const before = outlines.flat().length / 2;
  if (before <= DENSE_OUTLINE) return { outlines, repairs };
  const tolerance = 1e-4 * boxSize(boundingBox(outlines.flat()));
  const kept = outlines.map((outline) => {
    const points = Array.from({ length: outline.length / 2 }, (_, i) => ({ x: outline[2 * i], y: outline[2 * i + 1] }));
    return simplify(points, tolerance, true).flatMap(({ x, y }) => [x, y]);
  });
  return {
    outlines: kept,
    repairs: [...repairs, `Thinned ${before} points to ${kept.flat().length / 2}, within 0.01% of the outline's size.`],
  };
}
