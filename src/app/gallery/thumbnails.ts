// The gallery's pictures are computed once for each build, and kept in the browser.
import { get, set } from "idb-keyval";
import { create } from "zustand";

const KEY = "tessera thumbnails";
/** This file's address has a hash of the code. */
const BUILD = import.meta.url;

/** Addresses of pictures, by the exhibit's title. */
export const useThumbnails = create<Record<string, string | undefined>>(() => ({}));

const pictures: Record<string, Blob> = {};

function show(title: string, picture: Blob): void {
  pictures[title] = picture;
  useThumbnails.setState({ [title]: URL.createObjectURL(picture) });
}

export const thumbnailsRestored: Promise<void> = (async () => {
  const kept = await get<{ build: string; pictures: typeof pictures }>(KEY);
  if (kept?.build === BUILD) for (const [title, picture] of Object.entries(kept.pictures)) show(title, picture);
})().catch(() => {});

export function keepThumbnail(title: string, picture: Blob): void {
  show(title, picture);
  Promise.resolve()
    .then(() => set(KEY, { build: BUILD, pictures }))
    .catch(() => {});
}
