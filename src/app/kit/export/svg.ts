// An SVG of the page as a file that stands alone.

/** What the style sheets decide, and a file must therefore say itself. */
const PRESENTATION = [
  "fill",
  "fill-opacity",
  "stroke",
  "stroke-width",
  "stroke-opacity",
  "stroke-dasharray",
  "stroke-linecap",
  "stroke-linejoin",
  "opacity",
  "paint-order",
];
const TYPE = ["font-family", "font-size", "font-weight", "text-anchor"];

export function svgElement(
  tag: string,
  attributes: Record<string, string | number>,
  ...children: (Node | string)[]
): SVGElement {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

/** A copy with its computed style in attributes, which every drawing program reads. */
function styledCopy(source: Element): Element {
  const copy = source.cloneNode() as Element;
  const style = getComputedStyle(source);
  for (const name of [...copy.getAttributeNames()])
    if (/^(class|style|data-|aria-)/.test(name)) copy.removeAttribute(name);
  for (const name of source.tagName === "text" ? [...PRESENTATION, ...TYPE] : PRESENTATION)
    copy.setAttribute(name, style.getPropertyValue(name));
  for (const child of source.childNodes) copy.append(child instanceof Element ? styledCopy(child) : child.cloneNode());
  return copy;
}

export function* swatchesOf(element: Element): Generator<SVGElement> {
  for (const swatch of element.querySelectorAll(".swatch")) {
    const { x, y, width, height } = swatch.getBoundingClientRect();
    yield svgElement("rect", { x, y, width, height, rx: 2, fill: getComputedStyle(swatch).backgroundColor });
  }
}

/** Each run of text in an element, where it stands on the page. The element's buttons are left out. */
export function* textRunsOf(
  element: Element,
): Generator<{ text: string; x: number; baseline: number; style: CSSStyleDeclaration }> {
  const walker = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
  for (let node = walker.nextNode(); node?.parentElement; node = walker.nextNode()) {
    const range = new Range();
    range.selectNode(node);
    const { x, y, height } = range.getBoundingClientRect();
    if (height === 0 || element.contains(node.parentElement.closest(".katex-mathml, button"))) continue;
    yield { text: node.textContent ?? "", x, baseline: y + 0.78 * height, style: getComputedStyle(node.parentElement) };
  }
}

function* captionsOf(element: Element): Generator<SVGElement> {
  yield* swatchesOf(element);
  for (const { text, x, baseline, style } of textRunsOf(element)) {
    const type = Object.fromEntries([...TYPE, "font-style"].map((name) => [name, style.getPropertyValue(name)]));
    yield svgElement("text", { x, y: baseline, fill: style.color, "xml:space": "preserve", ...type }, text);
  }
}

/** The drawings and captions within `frame`, and further shapes that are placed in the page's coordinates. */
export function svgOf(frame: Element, drawings?: string, captions?: string, ...under: SVGElement[]): string {
  const { x, y, width, height } = frame.getBoundingClientRect();
  const within = (selector?: string): Element[] => (selector ? [...frame.querySelectorAll(selector)] : []);
  const placed = within(drawings).map((drawing) => {
    const box = drawing.getBoundingClientRect();
    const copy = styledCopy(drawing);
    for (const side of ["x", "y", "width", "height"] as const) copy.setAttribute(side, String(box[side]));
    return copy;
  });
  const words = within(captions).flatMap((element) => [...captionsOf(element)]);
  const content = svgElement("g", { transform: `translate(${-x} ${-y})` }, ...under, ...placed, ...words);
  return new XMLSerializer().serializeToString(
    svgElement("svg", { width, height, viewBox: `0 0 ${width} ${height}` }, content),
  );
}

export const surfaceColour = (): string => getComputedStyle(document.documentElement).backgroundColor;

export function plotAsSvg(figure: Element): string {
  const { x, y, width, height } = figure.getBoundingClientRect();
  return svgOf(figure, "svg.plot", "figcaption", svgElement("rect", { x, y, width, height, fill: surfaceColour() }));
}
