/** Apart from the generators, so that a scene's dimension is known without loading them. */
export const VOLUME_FAMILY_IDS: readonly string[] = [
  "cvt3d",
  "voronoi3d",
  "cube",
  "distorted-cube",
  "tetrahedron",
  "prism",
  "nonconvex3d",
];
