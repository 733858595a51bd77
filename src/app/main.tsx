import { createRoot } from "react-dom/client";
import { App } from "./shell/App";
import { restoreScene } from "./state/persistence";
import "./styles/base.css";
import "./styles/controls.css";
import "./styles/layout.css";
import "./styles/viewport.css";
import "./styles/drawer.css";
import "./styles/modes.css";
import { startLiveSolver } from "./workers/live-solver";

startLiveSolver();
// Not a top-level await: the method's code imports this bundle, and each would wait for the other.
void restoreScene().then(() => createRoot(document.getElementById("root") as HTMLElement).render(<App />));

// The files for working offline are fetched once the first picture is out of the way. Without them the page still works.
if (import.meta.env.PROD) setTimeout(() => navigator.serviceWorker?.register("./offline.js").catch(() => {}), 1500);
