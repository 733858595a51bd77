export const NO_WEBGL = (
  <p className="no-webgl">
    This browser gives no WebGL, so the field cannot be drawn. The figures, tables and plots below still work.
  </p>
);

/** A software renderer, as on a virtual desktop, shares the cores with the solver and pays for every triangle. */
type Graphics = "card" | "software" | "none";

const SOFTWARE_RENDERERS = /swiftshader|llvmpipe|softpipe|software|basic render/i;
const SOFTWARE_SHARE = 0.2;

function probe(): Graphics {
  const context = document.createElement("canvas").getContext("webgl2");
  if (!context) return "none";
  let name: string = context.getParameter(context.RENDERER);
  // Firefox names the renderer outright, and warns of the extension.
  if (name === "WebKit WebGL") {
    const info = context.getExtension("WEBGL_debug_renderer_info");
    if (info) name = context.getParameter(info.UNMASKED_RENDERER_WEBGL);
  }
  context.getExtension("WEBGL_lose_context")?.loseContext();
  return SOFTWARE_RENDERERS.test(name) ? "software" : "card";
}

let known: Graphics | undefined;
const graphics = (): Graphics => (known ??= probe());

export const hasWebGl = (): boolean => graphics() !== "none";
export const hasGraphicsCard = (): boolean => graphics() === "card";

/** The share of the usual number of triangles that a picture gets. */
export const pictureDetail = (): number => (graphics() === "software" ? SOFTWARE_SHARE : 1);
