import { readFile } from 'node:fs/promises';
import type { Reply } from '../shared/operation/http.js';

/** By address, the files that the build puts in `dist/playground`. */
const FILES = new Map([
  ['/', { name: 'index.html', type: 'text/html; charset=utf-8' }],
  ['/main.js', { name: 'main.js', type: 'text/javascript; charset=utf-8' }],
  ['/style.css', { name: 'style.css', type: 'text/css; charset=utf-8' }],
  ['/icon.png', { name: 'icon.png', type: 'image/png' }],
]);

/** A result that is shown in a frame is held to this too, so it can load nothing from elsewhere. */
const POLICY = [
  "default-src 'self'",
  "img-src 'self' data: blob:",
  "style-src 'self' 'unsafe-inline'",
  'frame-src blob:',
  'object-src blob:',
  "base-uri 'none'",
  "frame-ancestors 'none'",
].join('; ');

export async function playgroundFile(path: string): Promise<Reply | undefined> {
  const file = FILES.get(path);
  if (!file) return undefined;
  return {
    status: 200,
    headers: {
      'content-type': file.type,
      'x-content-type-options': 'nosniff',
      'referrer-policy': 'no-referrer',
      'content-security-policy': POLICY,
    },
    body: await readFile(new URL(`playground/${file.name}`, import.meta.url)),
  };
}
