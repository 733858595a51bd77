import { createRoot } from "react-dom/client";
import { describeFailure } from "../scene/failure";
import { restoreScene } from "./kit/state/startup";
import { useUi } from "./kit/state/ui-store";
import { App } from "./shell/App";
import { registerFeatures } from "./shell/features";
import "./styles/base.css";
import "./styles/controls.css";
import "./styles/layout.css";
import "./styles/panel.css";
import "./styles/viewport.css";
import "./styles/inspector.css";
import "./styles/modes.css";
import "./styles/phone.css";
import { keepCameraInScene } from "./kit/viewport/camera-in-scene";
import { startLiveSolver } from "./kit/workers/live-solver";

async function start(): Promise<void> {
  registerFeatures();
  startLiveSolver();
  keepCameraInScene();
  // A short phone gives all its height to the picture at first.
  if (innerWidth >= 560 || innerHeight - innerWidth > 340) useUi.setState({ sheet: "mesh" });
  await restoreScene();
  createRoot(document.getElementById("root") as HTMLElement).render(<App />);
}

// public/start.js shows what keeps the page from starting, since it runs where this script cannot.
document.documentElement.dataset.started = "";
// Not a top-level await: the method's code imports this bundle, and each would wait for the other.
start().catch((error: unknown) =>
  dispatchEvent(new CustomEvent("startfailure", { detail: describeFailure(error).message })),
);

// The files for working offline are fetched once the first picture is out of the way. Without them the page still works.
const workOffline = async (): Promise<unknown> => navigator.serviceWorker?.register("./offline.js");
if (import.meta.env.PROD) setTimeout(() => workOffline().catch(() => {}), 1500);
