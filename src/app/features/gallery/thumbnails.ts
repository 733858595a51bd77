// The gallery's pictures are computed once for each build, and kept in the browser.
import { create } from "zustand";
import { recall, store } from "../../kit/state/storage";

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
  const kept = await recall<{ build: string; pictures: typeof pictures }>("thumbnails");
  if (kept?.build === BUILD) for (const [title, picture] of Object.entries(kept.pictures)) show(title, picture);
})().catch(() => {});

export function keepThumbnail(title: string, picture: Blob): void {
  show(title, picture);
  store("thumbnails", { build: BUILD, pictures }).catch(() => {});
}
