import { sniffType } from './content-type.js';

/** An extension has a letter, so "Visit 3.5" and "2024.05.03" have none. */
const EXTENSION = /\.(?=\d*[a-z])[a-z\d]{1,10}$/i;

/** A name's stem, and its extension with the dot. */
export function splitName(name: string): [stem: string, extension: string] {
  const at = name.search(EXTENSION);
  return at <= 0 ? [name, ''] : [name.slice(0, at), name.slice(at)];
}

/** Whether the name ends as files do. "J.Smith" does not. */
export async function typeNamedBy(name: string): Promise<string | undefined> {
  const { default: mime } = await import('mime');
  return mime.getType(splitName(name)[1].slice(1)) ?? undefined;
}

/** The name, with the extension that the bytes show if it has none. */
export async function withExtension(name: string, bytes: Buffer): Promise<string> {
  const type = splitName(name)[1] === '' ? await sniffType(bytes) : undefined;
  return type ? `${name}.${type.extension}` : name;
}

/** The name for a file that was made here. An extension of the kinds that it was made from gives way to its own. */
export function nameOfResult(name: string, extension: string, replaced = /^$/): string {
  const [stem, own] = splitName(name.trim());
  if (own.toLowerCase() === `.${extension}`) return stem + own;
  return `${replaced.test(own.slice(1).toLowerCase()) ? stem : stem + own}.${extension}`;
}

/** `a.jpg`, then `a (2).jpg`, `a (3).jpg`. */
export function numbered(name: string, number: number): string {
  const [stem, extension] = splitName(name);
  return number === 1 ? name : `${stem} (${number})${extension}`;
}
