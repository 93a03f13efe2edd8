import { STATUS_CODES } from 'node:http';
import { Fault } from './state.js';

export interface PartReply {
  status: number;
  content: unknown;
  headers?: Record<string, string>;
}

const BOUNDARY = '--batchresponse_63172a6f-0000-4000-8000-000000000000';
const MOST_PARTS = 100;

/** Answers each call of a `$batch` by itself, as SharePoint does: it is no transaction. */
export function answerBatch(
  body: Buffer,
  answer: (method: string, url: URL, body: Buffer) => PartReply,
): string {
  const calls = [
    ...body.toString().matchAll(/^(GET|POST) (\S+) HTTP\/1\.1\r?\n(?:.+\r?\n)*\r?\n(\{.*\})?/gm),
  ];
  if (calls.length > MOST_PARTS) throw new Fault(400, -1);
  const parts = calls.map(([, method = '', address = '', json = '']) => {
    const { status, content, headers = {} } = answer(method, new URL(address), Buffer.from(json));
    return [
      BOUNDARY,
      'Content-Type: application/http',
      'Content-Transfer-Encoding: binary',
      '',
      `HTTP/1.1 ${status} ${STATUS_CODES[status] ?? ''}`,
      'CONTENT-TYPE: application/json;odata=nometadata;streaming=true;charset=utf-8',
      ...Object.entries(headers).map((header) => header.join(': ')),
      '',
      JSON.stringify(content),
    ];
  });
  return [...parts.flat(), `${BOUNDARY}--`, ''].join('\r\n');
}
