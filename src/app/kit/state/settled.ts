import { InputError } from "../../../base/errors";
import { useResult } from "./result-store";

/** Waits until what is on show belongs to the scene. Throws if the scene has no mesh, as the one on show is then an old one. */
export async function settled(): Promise<void> {
  await new Promise<void>((resolve) => {
    const check = (): void => {
      if (useResult.getState().progress) return;
      stop();
      resolve();
    };
    const stop = useResult.subscribe(check);
    check();
  });
  const { shown } = useResult.getState();
  if (!shown?.hasOwnMesh)
    throw new InputError(
      `The mesh on show is an earlier one, since this scene has none. ${shown?.failure?.message ?? ""}`,
    );
}
