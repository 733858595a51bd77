export const NO_WEBGL = (
  <p className="no-webgl">
    This browser gives no WebGL, so the field cannot be drawn. The figures, tables and plots below still work.
  </p>
);

export function hasWebGl(): boolean {
  const context = document.createElement("canvas").getContext("webgl2");
  context?.getExtension("WEBGL_lose_context")?.loseContext();
  return !!context;
}
