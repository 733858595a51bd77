import { type ReactNode, useLayoutEffect, useRef } from "react";

interface RasterProps {
  rows: number;
  cols: number;
  /** Red, green, blue and opacity as bytes, for the entry at a place that is counted by rows. */
  colourAt(place: number): ArrayLike<number>;
}

/** A matrix with one pixel for each entry, stretched to fit its box. */
export function Raster({ rows, cols, colourAt }: RasterProps): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  useLayoutEffect(() => {
    if (rows * cols === 0) return;
    const image = new ImageData(cols, rows);
    for (let place = 0; place < rows * cols; place++) image.data.set(colourAt(place), 4 * place);
    canvas.current?.getContext("2d")?.putImageData(image, 0, 0);
  });
  return <canvas ref={canvas} className="raster" width={cols} height={rows} aria-hidden />;
}
