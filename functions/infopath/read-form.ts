import { defineOperation } from '../../shared/operation/define.js';
import * as input from '../../shared/operation/inputs/index.js';
import * as output from '../../shared/operation/outputs.js';

export default defineOperation({
  route: 'infopath/read-form',
  id: 'ReadInfoPathForm',
  summary: 'Read an InfoPath form',
  description:
    'Gives every field, attachment and picture of a saved form. Repeating sections and people are lists, an empty ' +
    '(nil) field is null, rich text is HTML, and the place of a file holds its name. The files go straight into Upload files.',
  input: {
    file: input.textFile('Form', 'The XML file of the saved form.'),
    arrays: input.names(
      'Always lists',
      'Repeating sections, by name or path, that are lists even with one row.',
    ),
    includeContent: input
      .boolean('Include content', 'Turn off to get only the names and sizes of the files.')
      .default(true)
      .advanced(),
  },
  bodyInput: 'file',
  output: {
    template: output.object('Template', 'The template that the form was filled in with.', {
      name: output.nullable(output.text('Name', 'The id of the template.')),
      solutionVersion: output.nullable(output.text('Version', 'The version of the template.')),
      href: output.nullable(output.text('Address', 'Where the template was published.')),
    }),
    fields: output.anything('Fields', 'The content of the form, without namespace prefixes.'),
    files: output.records('Files', 'The attachments and pictures, in the order of the form.', {
      path: output.text('Path', 'The field that held the file, such as Items/Item[2]/Receipt.'),
      kind: output.text('Kind', 'Either attachment or picture.'),
      ...output.listedFile,
      fileContent: output.optional(output.listedFile.fileContent),
    }),
  },
  example: {
    file:
      '<?mso-infoPathSolution name="urn:expenses" solutionVersion="1.0.0.3" href="template.xsn"?>' +
      '<my:claim xmlns:my="urn:expenses"><my:Purpose>Site visit</my:Purpose>' +
      '<my:Receipt>x0lGQRQAAAABAAAAAAAAAAMAAAAKAAAARgBpAGwAZQAxAC4AdAB4AHQAAABhYmM=</my:Receipt></my:claim>',
  },
  async run({ file, ...options }, { warn }) {
    const { readForm } = await import('../../shared/formats/infopath/form.js');
    return readForm(file, options, warn);
  },
});
