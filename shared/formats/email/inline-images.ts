import { createHash, randomUUID } from 'node:crypto';
import { type DefaultTreeAdapterTypes, parse } from 'parse5';
import { badInput, expected } from '../../core/errors.js';
import type { Warn } from '../../core/warnings.js';
import { type FileType, sniffType } from '../../data/content/content-type.js';
import { readFile } from '../../data/content/sent-file.js';
import { checkMessageSize } from './graph-limit.js';

export interface InlineImage extends FileType {
  contentId: string;
  base64: string;
}

interface ImageAttribute {
  name: string;
  value: string;
  start: number;
  end: number;
}

/** Moves each embedded picture out of the HTML, leaving all else as it was written. Runs in the sandbox. */
export async function inlineImages(
  sent: string,
  warn: Warn,
): Promise<{ html: string; images: InlineImage[] }> {
  const { short, restore } = setBase64Aside(sent);
  checkMessageSize(short.length);

  const images = new Map<string, InlineImage>();
  let [html, copied, size] = ['', 0, 0];
  for (const [index, { name, value, start, end }] of imageAttributes(short).entries()) {
    const image = await readImage(restore(value)).catch((error: unknown) => {
      throw expected(error).at(`Picture ${index + 1} of the HTML`);
    });
    if (!images.has(image.contentId)) checkMessageSize((size += image.base64.length));
    images.set(image.contentId, image);
    html += `${short.slice(copied, start)}${name}="cid:${image.contentId}"`;
    copied = end;
  }
  html = restore(html + short.slice(copied));
  if (/url\(\s*(["']|&quot;)?data:image/i.test(html)) {
    warn(
      'A picture in a style was left as it is, and most mail programs will not show it. Use an <img> instead.',
    );
  }
  return { html, images: [...images.values()] };
}

/** The parser takes tens of bytes for each character, so it is spared the pictures' content. */
function setBase64Aside(html: string): { short: string; restore: (text: string) => string } {
  const tag = randomUUID();
  const runs: string[] = [];
  return {
    short: html.replace(/(?<=base64,)[\w+/=\r\n]{64}[\w+/=\r\n]*/g, (run) => `${tag}${runs.push(run) - 1}-`),
    restore: (text) =>
      text.replace(new RegExp(`${tag}(\\d+)-`, 'g'), (_, index: string) => runs[Number(index)] ?? ''),
  };
}

/** In the order of the text. */
function imageAttributes(html: string): ImageAttribute[] {
  const found: ImageAttribute[] = [];
  const pending: DefaultTreeAdapterTypes.Node[] = [
    parse(html, { sourceCodeLocationInfo: true, scriptingEnabled: false }),
  ];
  for (const node of pending) {
    if ('childNodes' in node) for (const child of node.childNodes) pending.push(child);
    if (!('attrs' in node)) continue;
    for (const { name, value } of node.attrs) {
      const place = node.sourceCodeLocation?.attrs?.[name];
      const showsPicture = name === 'background' || (name === 'src' && node.tagName === 'img');
      if (place && showsPicture && /^\s*"?(data|appres|blob):/i.test(value)) {
        found.push({ name, value, start: place.startOffset, end: place.endOffset });
      }
    }
  }
  return found.sort((a, b) => a.start - b.start);
}

async function readImage(uri: string): Promise<InlineImage> {
  const bytes = readFile(uri);
  const isSvg = /^\s*(<\?xml[^>]*>\s*)?(<!DOCTYPE[^>]*>\s*)?<svg[\s>]/.test(bytes.toString('utf8', 0, 1000));
  const type = isSvg ? { contentType: 'image/svg+xml', extension: 'svg' } : await sniffType(bytes);
  if (!type?.contentType.startsWith('image/'))
    throw badInput('Its data is not a picture. Check the value that goes into src.');
  return {
    ...type,
    contentId: `image-${createHash('sha256').update(bytes).digest('hex').slice(0, 16)}`,
    base64: bytes.toString('base64'),
  };
}
