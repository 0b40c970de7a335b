import { UsageError } from '../core/base/errors';

const PICTURE = /\.(png|svg|jpe?g|gif|webp|bmp|tiff?|pdf|eps)$/i;

/** A page must not go under a picture's name. Drawing one needs a browser, which the CLI does not have. */
export function refusePictureName(path: string | undefined): void {
  const ending = PICTURE.exec(path ?? '')?.[1];
  if (ending === undefined) return;
  throw new UsageError(
    `${path} would hold an HTML page, not a ${ending.toUpperCase()} picture. Give it the ending .html; ` +
      "a plot's page, like its panel in VS Code, saves PNG and SVG under Export.",
  );
}
