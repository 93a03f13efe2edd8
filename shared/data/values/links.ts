import { isRecord, ownValueIgnoringCase } from '../json/value.js';
import { addressOf, nameOf } from './display.js';

export interface Link {
  url: string;
  text: string;
}

/** A hyperlink value, an address, or SharePoint's `https://a.example, Title`. Only web and mail addresses count. */
export function readLink(value: unknown): Link | undefined {
  if (isRecord(value)) {
    const link = readLink(ownValueIgnoringCase(value, 'Url') ?? addressOf(value));
    return link && { url: link.url, text: nameOf(value) ?? link.text };
  }
  if (typeof value !== 'string') return undefined;
  const [, address = '', title] = /^([^\p{Cc}]*?)(?:, (.+))?$/su.exec(value.trim()) ?? [];
  const scheme = /^www\./i.test(address)
    ? 'https://'
    : /^[^\s@:/]+@[^\s@:/]+$/.test(address)
      ? 'mailto:'
      : '';
  const url = scheme + address.replaceAll(' ', '%20');
  const isLink = /^(https?:\/\/|mailto:)./i.test(url) && URL.canParse(url);
  return isLink ? { url, text: title ?? address } : undefined;
}

/** The same for a value that nobody said was a link: it must be a hyperlink value, or nothing but a web address. */
export function evidentLink(value: unknown): Link | undefined {
  const isEvident = isRecord(value)
    ? ownValueIgnoringCase(value, 'Url') !== undefined && nameOf(value) !== undefined
    : typeof value === 'string' && /^https?:\/\/\S+$/i.test(value);
  return isEvident ? readLink(value) : undefined;
}
