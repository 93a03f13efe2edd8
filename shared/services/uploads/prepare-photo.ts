import type { Warn } from '../../core/warnings.js';
import { convertImage, type ImageOptions, nameForImage } from '../../formats/images/convert.js';
import { checkWhole, inspectImage } from '../../formats/images/inspect.js';
import { shortHash } from './names.js';
import type { Preparer } from './prepare.js';

/** With no image option set, a photo is checked, and stored exactly as it was sent. */
export function photoPreparer(options: ImageOptions, warn: Warn): Preparer {
  const { maxSize, format, quality, stripMetadata } = options;
  const converts = stripMetadata || (maxSize ?? format ?? quality) !== undefined;
  return async (name, sent) => {
    const image = await inspectImage(sent);
    const stored = converts ? await convertImage(image, options, warn) : await checkWhole(image);
    return {
      name: await nameForImage(name || `photo-${shortHash(image.bytes)}`, stored, converts),
      bytes: stored.bytes,
      takenAt: image.capture.takenAt,
    };
  };
}
