import { describe, expect, test } from 'vitest';
import { ok } from '../../support/call.js';

describe('html/table', () => {
  const cellsOf = async (body) =>
    [...(await ok('html/table', body)).html.matchAll(/<t[dh] [^>]*>(.*?)<\/t[dh]>/g)].map(([, cell]) => cell);

  test("shows SharePoint's columns as a reader expects, and escapes every cell", async () => {
    const item = {
      '<b>': 'a&b\n<c>',
      '@odata.etag': '1',
      Owner: { DisplayName: 'Ann', Email: 'ann@example.com', Claims: 'x' },
      Tags: [
        { '@odata.type': '#x', Id: 1, Value: 'Roof' },
        { Id: 2, Value: 'Wall' },
      ],
      Other: { x: 1 },
    };
    expect(await cellsOf({ items: [item] })).toEqual([
      '&lt;b&gt;',
      'Owner',
      'Tags',
      'Other',
      'a&amp;b<br>&lt;c&gt;',
      'Ann',
      'Roof; Wall',
      'x: 1',
    ]);
  });

  test('formats typed columns', async () => {
    const body = {
      items: [{ n: 1234.5, d: '2024-05-03T23:00:00Z', b: 'true' }],
      columns: 'n:number, d:date, b:boolean',
      headers: { n: 'Cost' },
      locale: 'de-DE',
      timeZone: 'Europe/Berlin',
    };
    expect(await cellsOf(body)).toEqual(['Cost', 'd', 'b', '1.234,5', '04.05.2024, 01:00', 'Yes']);
  });
});
