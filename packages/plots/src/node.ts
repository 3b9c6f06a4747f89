import { fileURLToPath } from 'node:url';
import { EllipsaError } from '@ellipsa/core';
import { Resvg } from '@resvg/resvg-js';

export interface PngOptions {
  /** Dots for each pixel of the SVG, up to 10. Default 2. */
  readonly scale?: number;
}

/** Anything but Latin, Greek, Cyrillic and common punctuation. */
const BEYOND_THE_FONT = /[^\s -\u024F\u0384-\u03CE\u0400-\u04FF\u2013\u2014\u2018-\u2022−…]/;

/** A picture as PNG. The font comes with the package: the system's are read only for letters that it lacks. */
export function toPng(svg: string, { scale = 2 }: PngOptions = {}): Uint8Array {
  if (!(scale >= 0.1 && scale <= 10)) {
    throw new EllipsaError('limit', `The scale of a PNG lies between 0.1 and 10, but it is ${scale}.`);
  }
  const font = {
    fontFiles: [fileURLToPath(new URL('../fonts/Arimo-Regular.ttf', import.meta.url))],
    defaultFontFamily: 'Arimo',
    loadSystemFonts: BEYOND_THE_FONT.test(svg),
  };
  return new Resvg(svg, { font, fitTo: { mode: 'zoom', value: scale }, background: '#fff' }).render().asPng();
}
