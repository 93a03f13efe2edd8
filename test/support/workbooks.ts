import ExcelJS from 'exceljs';
import { strToU8, unzipSync, zipSync } from 'fflate';

/** A workbook from another writer, with a sheet of those rows. `more` may change it. */
export async function workbookOf(rows, more) {
  const workbook = new ExcelJS.Workbook();
  const sheet = workbook.addWorksheet('Data');
  sheet.addRows(rows);
  more?.(sheet, workbook);
  return Buffer.from(await workbook.xlsx.writeBuffer()).toString('base64');
}

/** A result as that other library reads it. */
export async function opened({ fileContent }) {
  return new ExcelJS.Workbook().xlsx.load(Buffer.from(fileContent, 'base64'));
}

/** The text of each part of an Office file. */
export function partsOf(file, encoding = 'utf8') {
  const parts = Object.entries(unzipSync(Buffer.from(file.fileContent ?? file, 'base64')));
  return Object.fromEntries(
    parts
      .filter(([name]) => !name.endsWith('/'))
      .map(([name, bytes]) => [name, Buffer.from(bytes).toString(encoding)]),
  );
}

/** The file with some parts set, or put through a function. */
export function withParts(file, changes) {
  const parts = unzipSync(Buffer.from(file, 'base64'));
  for (const [name, change] of Object.entries(changes))
    parts[name] = strToU8(
      typeof change === 'function' ? change(Buffer.from(parts[name]).toString()) : change,
    );
  return Buffer.from(zipSync(parts)).toString('base64');
}
