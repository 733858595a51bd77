import { useEffect, useState } from "react";
import type { Attempt } from "../../../../workers/tessera";
import type { Carved, Carving } from "../../../picture/volume/carver";
import type { VolumePicture } from "../../../picture/volume-picture";
import { describeFailure } from "../../../scene/failure";
import { notify } from "../state/notices";
import { Stopped, Thread, valueOf } from "../workers/thread";

interface Request {
  picture: VolumePicture;
  carving: Carving;
}

export type Shape = Request & { carved: Carved };

/** A worker that holds one picture and does one job at a time, each for the latest request. */
class Studio {
  private thread?: Thread;
  private held?: VolumePicture;
  private wanted?: Request;
  private isBusy = false;

  constructor(private readonly onShape: (shape: Shape) => void) {}

  async request(request: Request): Promise<void> {
    this.wanted = request;
    if (this.isBusy) return;
    this.isBusy = true;
    for (let done: Request | undefined; this.wanted && done !== this.wanted; ) {
      done = this.wanted;
      await this.carve(done).catch(
        (error) => error instanceof Stopped || notify(describeFailure(error).message, "error"),
      );
    }
    this.isBusy = false;
  }

  close(): void {
    this.wanted = undefined;
    this.thread?.stop();
  }

  private async carve({ picture, carving }: Request): Promise<void> {
    if (!this.thread || this.thread.ending) [this.thread, this.held] = [new Thread(), undefined];
    const fresh = picture === this.held ? undefined : picture;
    this.held = picture;
    this.onShape({
      picture,
      carving,
      carved: valueOf(await this.thread.run<Attempt<Carved>>((api) => api.carve(carving, fresh))),
    });
  }
}

/** The latest shape that is ready, with the request that it answers. */
export function useCarved(picture: VolumePicture, carving: Carving): Shape | undefined {
  const [shape, setShape] = useState<Shape>();
  const [studio] = useState(() => new Studio(setShape));
  useEffect(() => () => studio.close(), [studio]);
  useEffect(() => void studio.request({ picture, carving }), [studio, picture, carving]);
  return shape;
}
