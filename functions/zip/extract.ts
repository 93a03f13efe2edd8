import { fileWork } from '../../shared/core/worker-pool.js';
import { fileResult } from '../../shared/data/content/content-type.js';
import { defineOperation } from '../../shared/operation/define.js';
import * as input from '../../shared/operation/inputs/index.js';
import * as output from '../../shared/operation/outputs.js';
import { SAMPLE_ARCHIVE } from '../declarations/sample-archive.js';

export default defineOperation({
  route: 'zip/extract',
  id: 'ExtractZip',
  summary: 'Unpack a zip archive',
  description:
    'Gives the files in an archive, ready for Upload files. Folders and the extra files of macOS are left out.',
  input: {
    file: input.file('Archive', 'The content of the zip file.'),
    pattern: input
      .text('Pattern', 'Unpack only the files that match, such as *.csv, or: photos/*, *.pdf')
      .optional(),
    password: input.content('Password', 'The password of the archive, if it has one.').optional(),
    encoding: input
      .text('Encoding', 'The code page of the names, such as cp866. Leave empty to detect it.')
      .optional()
      .advanced(),
  },
  bodyInput: 'file',
  output: {
    files: output.records('Files', 'The files, in the order of the archive.', {
      path: output.text('Path', 'The name with its folders, such as photos/north.jpg.'),
      ...output.listedFile,
    }),
  },
  example: { file: SAMPLE_ARCHIVE },
  async run(job, { warn }) {
    const files = await fileWork.run('extractArchive', job, { what: 'The archive', field: 'file', warn });
    return {
      files: files.map(({ path, fileName, contentType, bytes }) => ({
        path,
        ...fileResult(fileName, contentType, bytes),
      })),
    };
  },
});
