import * as input from '../../shared/operation/inputs/index.js';

export const imageInputs = {
  maxSize: input
    .integer('Longest edge', 'Shrink the picture so that its longest edge has at most this many pixels.', 1)
    .optional(),
  format: input
    .choice('Format', 'The format to convert to.', ['jpeg', 'png', 'webp'], { jpg: 'jpeg' })
    .optional()
    .advanced(),
  // No declared default: the flow designer would send it, and so have every photo encoded again.
  quality: input
    .integer('Quality', 'For JPEG and WebP, from 1 to 100. It is 82 if left empty.', 1, 100)
    .optional()
    .advanced(),
  stripMetadata: input
    .boolean('Strip metadata', 'Remove the camera data, including where the picture was taken.')
    .default(false)
    .advanced(),
  caption: input
    .text(
      'Caption',
      'Liquid for a text along the bottom edge, such as {{name}}, {{takenAt | date}}. It can also use latitude, longitude and the columns.',
    )
    .optional()
    .advanced(),
};
