import * as input from '../../shared/operation/inputs/index.js';

export const site = input
  .text(
    'Site',
    'The address of the site, which the app must be set to allow. Leave empty for the first allowed one.',
  )
  .optional();
