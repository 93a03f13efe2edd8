import * as input from '../../shared/operation/inputs/index.js';

export const formFile = input.textFile('Form', 'The XML file of the saved form.');

export const SAMPLE_FORM =
  '<?mso-infoPathSolution name="urn:expenses" solutionVersion="1.0.0.3" href="template.xsn"?>' +
  '<my:claim xmlns:my="urn:expenses"><my:Purpose>Site visit</my:Purpose>' +
  '<my:Receipt>x0lGQRQAAAABAAAAAAAAAAMAAAAKAAAARgBpAGwAZQAxAC4AdAB4AHQAAABhYmM=</my:Receipt></my:claim>';
