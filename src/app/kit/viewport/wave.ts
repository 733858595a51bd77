import { create } from "zustand";

const SECONDS_PER_PERIOD = 1.6;

export const useWave = create(() => ({ isPlaying: !matchMedia("(prefers-reduced-motion: reduce)").matches }));

export const toggleWave = (): void => useWave.setState(({ isPlaying }) => ({ isPlaying: !isPlaying }));

/** cos ωt and sin ωt. The shaders hold this very array, so a frame costs React nothing. */
export const waveTurn = Float32Array.of(1, 0);

let angle = 0;
/** Shared, so that a wave in two views runs no faster than in one. */
let last: number | undefined;

/** Advances the wave with each frame of the display, until the returned function is called. */
export function playWave(redraw: () => void): () => void {
  let request = requestAnimationFrame(function advance(now) {
    // A slow frame must not skip so far that the wave seems to run backwards.
    angle += 2 * Math.PI * Math.min(0.15, (now - (last ?? now)) / 1000 / SECONDS_PER_PERIOD);
    last = now;
    waveTurn.set([Math.cos(angle), Math.sin(angle)]);
    redraw();
    request = requestAnimationFrame(advance);
  });
  return () => cancelAnimationFrame(request);
}
