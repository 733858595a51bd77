import { type ReactNode, useState } from "react";
import { maxAbs } from "../../../linalg/dense/vector";
import type { ShownMatrix } from "../../../microscope/matrices";
import { useSize } from "../../kit/hooks";

interface NumbersProps {
  name: string;
  matrix: ShownMatrix;
  /** Entries are written as multiples of this. */
  unit: number;
  heat(place: number): number[];
}

/** In pixels. A small matrix is enlarged to fill its room. */
const LEAST = { width: 46, height: 15, heading: 24 };

/** Only the entries in view are laid out, so that a large matrix follows a drag too. */
export function Numbers({ name, matrix, unit, heat }: NumbersProps): ReactNode {
  const { rows, cols, data, noise } = matrix;
  const [box, size] = useSize<HTMLElement>();
  const [[left, top], setScroll] = useState([0, 0]);
  const room = Math.min(size.width / (LEAST.heading + cols * LEAST.width), size.height / ((rows + 1) * LEAST.height));
  const zoom = Math.min(1.7, Math.max(1, Math.floor(20 * room - 0.2) / 20));
  const inView = (count: number, scrolled: number, extent: number, step: number): number[] => {
    const first = Math.min(count - 1, Math.ceil(scrolled / (zoom * step)));
    return Array.from({ length: Math.min(count - first, Math.ceil(extent / (zoom * step))) }, (_, i) => first + i);
  };
  const columns = inView(cols, left, size.width, LEAST.width);
  const decimals = maxAbs(data) / unit < 10 ? 3 : 2;
  return (
    <section
      ref={box}
      className="numbers"
      data-point="cell-numbers"
      aria-label={`Entries of ${name}`}
      tabIndex={0}
      onScroll={({ currentTarget }) => setScroll([currentTarget.scrollLeft, currentTarget.scrollTop])}
    >
      <div style={{ width: zoom * (LEAST.heading + cols * LEAST.width), height: zoom * (rows + 1) * LEAST.height }}>
        <div style={{ fontSize: zoom * 11, maxWidth: size.width, maxHeight: size.height }}>
          <table
            style={{
              width: zoom * (LEAST.heading + columns.length * LEAST.width),
              lineHeight: `${zoom * LEAST.height}px`,
            }}
          >
            <tbody>
              <tr>
                <td aria-hidden style={{ width: zoom * LEAST.heading }} />
                {columns.map((j) => (
                  <th key={j} scope="col">
                    {j + 1}
                  </th>
                ))}
              </tr>
              {inView(rows, top, size.height, LEAST.height).map((i) => (
                <tr key={i}>
                  <th scope="row">{i + 1}</th>
                  {columns.map((j) => {
                    const value = data[i * cols + j];
                    const [red, green, blue, strength] = heat(i * cols + j);
                    return (
                      <td
                        key={j}
                        title={String(value)}
                        style={{ background: `rgb(${red} ${green} ${blue} / ${strength / 560})` }}
                      >
                        {Math.abs(value) > noise
                          ? (value / unit)
                              .toFixed(decimals)
                              .replace(/^-(?=[0.]*$)/, "")
                              .replace("-", "−")
                          : "0"}
                      </td>
                    );
                  })}
                </tr>
              ))}
            </tbody>
          </table>
        </div>
      </div>
    </section>
  );
}
