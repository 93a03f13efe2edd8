import { zipSync } from 'fflate';
import sharp from 'sharp';
import { MEGABYTE } from '../shared/core/limits.js';
import { documentOf } from '../test/support/documents.js';
import { pdfOf } from '../test/support/pdfs.js';
import { post } from '../test/support/server.js';
import { mustSucceed, startWatchedApp, statusOf } from './app.js';
import { type Figure, timeOf } from './measure.js';

const list = (item: string, length: number): string => `[${`${item},`.repeat(length - 1)}${item}]`;
const vast = (): Promise<Buffer> =>
  sharp({ create: { width: 16_000, height: 16_000, channels: 3, background: 'white' } })
    .png()
    .toBuffer();

const archiveOf = (names: string[], size: number): Buffer =>
  Buffer.from(zipSync(Object.fromEntries(names.map((name) => [name, new Uint8Array(size)])), { level: 1 }));

const RUNAWAY_TEMPLATE = '{% for a in (1..99999) %}{% for b in (1..99999) %}{% endfor %}{% endfor %}';
const RUNAWAY_STYLESHEET = `<a xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xsl:version="1.0">
  <xsl:for-each select="//b"><xsl:for-each select="//b"><xsl:if test="count(//b) = 0"/></xsl:for-each></xsl:for-each></a>`;

const OVER_A_LIMIT: [name: string, route: string, body: () => unknown][] = [
  ['body', 'files/hash', () => Buffer.alloc(101 * MEGABYTE)],
  [
    'reply',
    'arrays/join',
    () => ({ left: ['x'.repeat(MEGABYTE)], right: Array(5000).fill(1), kind: 'cross' }),
  ],
  ['reply, as CSV', 'csv/parse', () => `${'h'.repeat(1000)},b\n${'1,2\n'.repeat(500_000)}`],
  ['reply, as HTML', 'html/table', () => `{"items": ${list('{"a":1,"b":2}', 1_000_000)}}`],
  ['files', 'files/upload', () => list('{"fileContent": "YQ=="}', 201)],
  ['pixels', 'images/convert', vast],
  ['JSON nesting', 'arrays/sort', () => `{"items": ${'['.repeat(50 * MEGABYTE)}`],
  ['XML nesting', 'xml/parse', () => '<a>'.repeat(10 * MEGABYTE)],
  ['JSON values', 'arrays/distinct', () => `{"items": ${list(list('{}', 1000), 30_000)}}`],
  ['XML elements', 'xml/parse', () => `<a>${'<b/>'.repeat(20 * MEGABYTE)}</a>`],
  ['columns', 'csv/parse', () => 'a,'.repeat(40 * MEGABYTE)],
  ['cells', 'csv/parse', () => `${'ab,'.repeat(99)}ab\n`.repeat(320_000)],
  ['rows', 'csv/parse', () => 'a,b\n'.repeat(20 * MEGABYTE)],
  [
    'items, sorted',
    'arrays/sort',
    () => `{"items": [${Array.from({ length: 9_000_000 }, (_, index) => `"n${index}"`).join()}]}`,
  ],
  [
    'items, distinct',
    'arrays/distinct',
    () => `{"items": [${Array.from({ length: 4_000_000 }, (_, index) => `{"a":${index}}`).join()}]}`,
  ],
  ['items, converted', 'dates/convert', () => `{"items": ${list('45000', 9_000_000)}}`],
  ['items, joined', 'arrays/join', () => `{"left": ${list('1', 100_000)}, "right": ${list('1', 100_000)}}`],
  ['unpacked workbook', 'excel/read', () => archiveOf(['xl/workbook.xml'], 501 * MEGABYTE)],
  ['unpacked document', 'word/read', () => archiveOf(['word/document.xml'], 501 * MEGABYTE)],
  ['unpacked archive', 'zip/extract', () => archiveOf(['a'], 501 * MEGABYTE)],
  [
    'files in an archive',
    'zip/extract',
    () =>
      archiveOf(
        Array.from({ length: 10_001 }, (_, index) => String(index)),
        0,
      ),
  ],
  ['pages', 'pdf/split', async () => ({ file: await pdfOf(Array<string>(5001).fill('')) })],
  ['event', 'events/publish', () => ({ type: 'a', data: 'x'.repeat(2 * MEGABYTE) })],
  [
    'stylesheet',
    'xml/transform',
    () => ({ file: `<a>${'<b/>'.repeat(3000)}</a>`, stylesheet: RUNAWAY_STYLESHEET }),
  ],
  ['Word template', 'word/fill', () => ({ file: documentOf(RUNAWAY_TEMPLATE), data: {} })],
  ['periods', 'dates/periods', () => ({ start: '0001-01-01', end: '9999-12-31', unit: 'day' })],
  ['template', 'templates/render', () => ({ template: RUNAWAY_TEMPLATE })],
  ['expression', 'json/transform', () => ({ data: {}, expression: '[1..9999999].[1..9999999]' })],
  ['pattern', 'text/match', () => ({ text: `${'a'.repeat(60)}!`, pattern: '^(a+)+$' })],
];

/** Each request must be a 413, from a server that then still answers. The time is held against a user's 5 seconds. */
export async function* limits(): AsyncGenerator<Figure> {
  const app = await startWatchedApp();
  const times: [name: string, seconds: number][] = [];
  for (const [name, route, makeBody] of OVER_A_LIMIT) {
    const body = await makeBody();

    const time = await timeOf(async () => {
      const status = await statusOf(post(app.origin, route, body)).catch(() => 0);
      if (status !== 413)
        throw new Error(`Over the limit of ${name}, the status was ${status}.\n${app.output().slice(-1500)}`);
    });
    await mustSucceed(fetch(`${app.origin}/api/health`));
    times.push([name, time / 1000]);
  }
  const { peak } = await app.memory();
  await app.stop();
  const [[slowest, value] = ['', NaN]] = times.sort(([, a], [, b]) => b - a);
  yield {
    name: `${times.length} requests over a limit, seconds to the slowest 413`,
    value,
    atMost: 6,
    detail: `${slowest}; peak ${peak.toFixed(0)} MB`,
  };
}
