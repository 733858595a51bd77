// The view as a picture for slides and print.
import { InputError } from "../../../base/errors";
import { colourAt, type Palette } from "../viewport/colours";
import { withSharpFrame } from "../viewport/gl";
import { surfaceColour, svgElement, svgOf, swatchesOf, textRunsOf } from "./svg";

/** The picture's longer side in pixels, which every WebGL 2 device can draw. */
const PNG_SIDE = 3600;

function* colourBarsOf(stage: Element): Generator<SVGElement> {
  for (const [i, ramp] of [...stage.querySelectorAll<HTMLElement>(".ramp")].entries()) {
    const { x, y, width, height } = ramp.getBoundingClientRect();
    const stops = Array.from({ length: 65 }, (_, k) =>
      svgElement("stop", { offset: k / 64, "stop-color": colourAt(ramp.dataset.palette as Palette, k / 64) }),
    );
    yield svgElement("linearGradient", { id: `ramp${i}`, x1: 0, y1: 0, x2: 1, y2: 0 }, ...stops);
    yield svgElement("rect", { x, y, width, height, rx: 3, fill: `url(#ramp${i})` });
    for (const tick of ramp.querySelectorAll("span:not(.beyond)")) {
      const box = tick.getBoundingClientRect();
      yield svgElement("rect", {
        x: box.x + box.width / 2 - 0.5,
        y: y + height,
        width: 1,
        height: 3,
        fill: getComputedStyle(tick).color,
      });
    }
  }
}

function* platesOf(stage: Element): Generator<SVGElement> {
  for (const legend of stage.querySelectorAll(".legend, .colour-bar")) {
    const { x, y, width, height } = legend.getBoundingClientRect();
    yield svgElement("rect", { x, y, width, height, rx: 8, fill: surfaceColour() });
    yield* swatchesOf(legend);
  }
}

/** Written straight onto the canvas, since an SVG image cannot reach the page's typefaces. A title that is cut short is narrowed. */
function letter(context: CanvasRenderingContext2D, element: Element): void {
  const narrowing = element.matches(".ramp-title") ? element.clientWidth / element.scrollWidth : 1;
  const left = element.getBoundingClientRect().x;
  for (const { text, x, baseline, style } of textRunsOf(element)) {
    context.font = `${style.fontStyle} ${style.fontWeight} ${style.fontSize} ${style.fontFamily}`;
    context.fillStyle = style.color;
    context.fillText(text, left + narrowing * (x - left), baseline, narrowing * context.measureText(text).width + 1);
  }
}

/** Draws everything on the stage at `scale` times its size, with no background. */
async function paintStage(stage: Element, scale: number): Promise<HTMLCanvasElement> {
  const frame = stage.getBoundingClientRect();
  const canvas = Object.assign(document.createElement("canvas"), {
    width: Math.round(scale * frame.width),
    height: Math.round(scale * frame.height),
  });
  const context = canvas.getContext("2d") as CanvasRenderingContext2D;
  context.scale(scale, scale);
  const fields = stage.querySelectorAll("canvas");
  if (fields.length === 0) throw new InputError("There is no picture to save: it needs WebGL and a mesh.");
  const drawings = [
    svgOf(stage, "svg.overlay"),
    svgOf(stage, undefined, undefined, ...platesOf(stage), ...colourBarsOf(stage)),
  ];
  for (const field of fields) {
    const { x, y, width, height } = field.getBoundingClientRect();
    await withSharpFrame(field, scale, () => context.drawImage(field, x - frame.x, y - frame.y, width, height));
  }
  for (const drawing of drawings) {
    const image = Object.assign(new Image(), {
      src: URL.createObjectURL(new Blob([drawing], { type: "image/svg+xml" })),
    });
    await image.decode().finally(() => URL.revokeObjectURL(image.src));
    context.drawImage(image, 0, 0, frame.width, frame.height);
  }
  context.translate(-frame.x, -frame.y);
  for (const element of stage.querySelectorAll(".ramp-title, .ramp, .legend, .pane-title")) letter(context, element);
  context.resetTransform();
  return canvas;
}

export async function viewAsPng(): Promise<Blob> {
  const stage = document.querySelector(".viewport .panes") as Element;
  const canvas = await paintStage(stage, PNG_SIDE / Math.max(stage.clientWidth, stage.clientHeight));
  const context = canvas.getContext("2d") as CanvasRenderingContext2D;
  context.globalCompositeOperation = "destination-over";
  context.fillStyle = surfaceColour();
  context.fillRect(0, 0, canvas.width, canvas.height);
  return new Promise((resolve, reject) =>
    canvas.toBlob((blob) => (blob ? resolve(blob) : reject(new InputError("The browser could not make the picture.")))),
  );
}
