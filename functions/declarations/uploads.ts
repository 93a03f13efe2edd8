import * as input from '../../shared/operation/inputs/index.js';
import * as output from '../../shared/operation/outputs.js';
import { CONFLICT_MODES } from '../../shared/services/uploads/upload.js';
import { site } from './sharepoint.js';

export const onConflict = input
  .choice(
    'If the name is taken',
    'What to do when a different file has the name. Rename gives "a (2).jpg".',
    CONFLICT_MODES,
    { replace: 'overwrite' },
  )
  .default('rename');

export const batchEvent = input
  .text('Event', 'A type of event, such as inspection.done, to publish once when the whole batch is stored.')
  .optional()
  .advanced();

export const destinationInputs = {
  site,
  library: input.text('Library', 'The title or URL name of the library.').default('Documents'),
  folder: input
    .text('Folder', 'A path inside the library, such as Inspections/2024. It is created if missing.')
    .optional(),
  onConflict,
  metadata: input
    .record('Columns', "Column values for every file, by title or internal name. A file's own values win.")
    .optional()
    .advanced(),
  nameTemplate: input
    .text(
      'Name template',
      'Liquid for the names, such as 114A3-{{date}}-{{index}}. It can use index, name, date, takenAt and the columns. The extension is kept.',
    )
    .optional()
    .advanced(),
  timeZone: input
    .timeZone('Time zone', 'The time zone of the dates in the name template and a caption.')
    .default('UTC')
    .advanced(),
  event: batchEvent,
};

export const batchOutputs = {
  destination: output.text('Destination', 'Either sharepoint or local.'),
  savedCount: output.integer('Saved count', 'How many files were created, replaced or there already.'),
  failedCount: output.integer('Failed count', 'How many files failed.'),
  files: output.records('Files', 'What became of each file, in the order sent.', {
    index: output.integer('Index', 'The position of the file in the batch, from 0.'),
    status: output.text('Status', 'One of created, replaced, unchanged, skipped or failed.'),
    fileName: output.text('Name', 'The name that the file has now.'),
    url: output.nullable(output.text('URL', 'The address of the file, or null if it is not stored.')),
    fileSize: output.listedFile.fileSize,
    error: output.optional(output.error),
  }),
};
