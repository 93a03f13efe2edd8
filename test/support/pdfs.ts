import { PDF, type PDFPage } from '@libpdf/core';

/** A PDF as base64, with one page for each text. `change` may add to it. */
export async function pdfOf(texts: string[], change?: (pdf: PDF, pages: PDFPage[]) => void) {
  const pdf = PDF.create();
  const pages = texts.map((text) => {
    const page = pdf.addPage({ size: 'a4' });
    if (text !== '') page.drawText(text, { x: 60, y: 760, size: 18 });
    return page;
  });
  change?.(pdf, pages);
  return Buffer.from(await pdf.save()).toString('base64');
}

export const openPdf = ({ fileContent }: { fileContent: string }) =>
  PDF.load(new Uint8Array(Buffer.from(fileContent, 'base64')));
