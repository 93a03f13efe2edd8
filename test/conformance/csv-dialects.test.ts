import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { call } from '../support/call.js';
import { dataFile } from './data.js';

test('finds the delimiter of messy public files more often than PapaParse', async () => {
  const labels = Object.entries(JSON.parse(dataFile('csv-dialects/delimiters.json')));
  let [ours, theirs] = [0, 0];
  for (const [name, delimiter] of labels) {
    const bytes = dataFile(`csv-dialects/${name}`);
    const { body } = await call('csv/parse', bytes, { contentType: 'application/octet-stream' });
    if (body.delimiter === delimiter) ours++;
    if (Papa.parse(bytes.toString(), { skipEmptyLines: true }).meta.delimiter === delimiter) theirs++;
  }
  console.log(`Of ${labels.length} files: ${ours} right here, ${theirs} with PapaParse.`);
  expect(ours / labels.length).toBeGreaterThanOrEqual(0.97);
  expect(ours).toBeGreaterThan(theirs);
});
