// The page's stores with no page: tabs of one browser, each with its own copy of the modules.
import { afterEach, vi } from "vitest";

afterEach(() => {
  vi.doUnmock("idb-keyval");
  vi.unstubAllGlobals();
  vi.resetModules();
});

/** Lets writes and messages between tabs run their course. */
export const settle = () => new Promise((resolve) => setTimeout(resolve));

export class Browser {
  stored = new Map();
  isFull = false;
  persistRequests = 0;
  channels = [];

  storage() {
    const put = (key, value) => {
      if (this.isFull) throw new Error("Full");
      this.stored.set(key, structuredClone(value));
    };
    const get = (key) => structuredClone(this.stored.get(key));
    return {
      get: async (key) => get(key),
      set: async (key, value) => put(key, value),
      update: async (key, change) => put(key, change(get(key))),
      del: async (key) => void this.stored.delete(key),
    };
  }

  /** `session` is the tab's session storage. The tab that was opened or focused last has the globals. */
  async open({ hash = "", session = new Map() } = {}) {
    await settle();
    const { channels } = this;
    const events = new EventTarget();
    const location = { origin: "http://localhost", pathname: "/", search: "", hash };
    const globals = {
      location,
      history: { replaceState: () => (location.hash = "") },
      sessionStorage: { getItem: (key) => session.get(key) ?? null, setItem: (key, value) => session.set(key, value) },
      addEventListener: events.addEventListener.bind(events),
      navigator: { storage: { persist: async () => this.persistRequests++ } },
      requestAnimationFrame: () => {},
      BroadcastChannel: class extends EventTarget {
        constructor() {
          super();
          channels.push(this);
        }
        postMessage() {
          for (const other of channels) if (other !== this) other.dispatchEvent(new Event("message"));
        }
      },
    };
    const focus = async () => {
      await settle();
      for (const [name, value] of Object.entries(globals)) vi.stubGlobal(name, value);
    };
    await focus();
    vi.resetModules();
    vi.doMock("idb-keyval", () => this.storage());
    const tab = { session, location, focus };
    for (const name of [
      "scene-store",
      "actions",
      "drafts",
      "dimension",
      "autosave",
      "recent",
      "storage",
      "links",
      "notices",
      "lesson-store",
      "ui-store",
      "result-store",
      "startup",
    ])
      Object.assign(tab, await import(`../../src/app/kit/state/${name}.ts`));
    Object.assign(
      tab,
      await import("../../src/app/kit/editing/remesh"),
      await import("../../src/app/features/lessons/player"),
      await import("../../src/app/features/lessons/slides"),
    );
    // The other features draw, and so need a real page.
    const { register } = await import("../../src/app/kit/registry");
    for (const name of ["lessons", "results", "convergence", "microscope", "sweep"])
      register((await import(`../../src/app/features/${name}/feature.ts`)).default);
    await tab.restoreScene();
    await settle();
    tab.reload = async () => {
      await focus();
      events.dispatchEvent(new Event("pagehide"));
      return this.open({ session, hash: location.hash });
    };
    return tab;
  }
}

/** As it is saved, without the keys that are undefined. */
export const plain = (value) => JSON.parse(JSON.stringify(value));
