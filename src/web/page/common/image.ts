/** An SVG document as an image, in which nothing can run. */

import { element } from "./dom";

export function image(svg: string, description: string): HTMLImageElement {
  // With its size known, it takes its room before it is decoded.
  const [, width, height] = /^<svg [^>]*?width="(\d+)" height="(\d+)"/.exec(svg) ?? [];
  return element("img", {
    class: "drawing",
    alt: description,
    width: width ?? false,
    height: height ?? false,
    src: `data:image/svg+xml,${encodeURIComponent(svg)}`,
  });
}
