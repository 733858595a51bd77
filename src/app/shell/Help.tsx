import type { ReactNode } from "react";
import { FUNCTION_NAMES } from "../../expression/vocabulary";
import { Dialog } from "../kit/controls/Dialog";
import { registry } from "../kit/registry";

export default function Help(): ReactNode {
  return (
    <Dialog title="Using Tessera" className="help">
      <p>
        Every change solves again. Drop a mesh file anywhere to solve on it. The wheel or a pinch zooms, and dragging
        pans or, in 3D, orbits.
      </p>
      <p>
        With the picture in focus, arrow keys move a cursor (finely with Shift), Space presses and releases it, + and −
        zoom, and Alt with an arrow pans. On a 3D mesh arrows turn it, Shift with an arrow moves the cursor, and Space
        picks a cell.
      </p>
      <p>
        Formulas use <code>x, y, r, theta, pi, e</code>, in 3D <code>z</code>, the method's sliders by name,{" "}
        <code>+ - * / ^ &lt; &gt;</code> and <code>{FUNCTION_NAMES.join(", ")}</code>. Boundary values may use the
        normal <code>nx, ny</code>. Semicolons separate a vector's components, and Enter solves. Spellings from MATLAB,
        Python, Mathematica and LaTeX are understood.
      </p>
      <dl>
        {registry.commands.map(
          ({ label, keys }) =>
            keys && (
              <div key={label}>
                <dt>{label}</dt>
                <dd>
                  <kbd>{keys[0]}</kbd>
                </dd>
              </div>
            ),
        )}
      </dl>
    </Dialog>
  );
}
