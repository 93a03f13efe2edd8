import type { Column } from '../sharepoint/columns.js';
import { propertyOf } from '../sharepoint/items.js';

/** Where the REST API gives a column's value. People and lookups are read as ids, which needs no join. */
export function storedProperty({ InternalName, TypeAsString }: Column): string {
  return propertyOf(InternalName) + (/^(User|Lookup)/.test(TypeAsString) ? 'Id' : '');
}

/** A form's text without what SharePoint changes as it stores it, and without the order of several entries. */
export function comparable(text: string, { TypeAsString: type, RichText }: Column): string {
  const sorted = (entries: string[] | null): string => (entries ?? []).sort().join();
  if (type.startsWith('User')) return sorted(text.toLowerCase().match(/(?<="key":").*?(?="\})/g));
  // A term keeps its id when it is renamed or translated.
  if (type.startsWith('Taxonomy')) return sorted(text.match(/(?<=\|)[\da-f-]{36}/g));
  if (type.includes('Multi')) return sorted(text.split(';#').filter(Boolean));
  const plain = (RichText ? withoutRichTextMarks(text) : text).normalize().trim();
  return plain.replace(/\r\n?|\n/g, type === 'Text' ? ' ' : '\n');
}

/** Whether writing `wanted` over `stored`, both comparable, would change nothing that was asked for. */
export function isSettled(wanted: string, stored: string, { TypeAsString }: Column): boolean {
  if (wanted === stored) return true;
  // A yes/no column that is cleared may hold no.
  if (TypeAsString === 'Boolean') return wanted === '' && stored === '0';
  // Get items gives a hyperlink as its address alone, which is no reason to replace its title.
  const [, address, title] = /^(\S+), (.*)$/s.exec(wanted) ?? [];
  return (
    TypeAsString === 'URL' &&
    address?.replaceAll(',,', ',') === title?.replaceAll(' ', '%20') &&
    stored.startsWith(`${String(address)}, `)
  );
}

/** SharePoint wraps rich text, and writes some of its signs as references. */
function withoutRichTextMarks(html: string): string {
  return html
    .replace(/^<div class="ExternalClass\w*">(.*)<\/div>$/s, '$1')
    .replace(/&#(\d{1,5});/g, (_, code: string) => String.fromCharCode(Number(code)))
    .replace(/&(amp|quot|nbsp);/g, (_, name: string) => ({ amp: '&', quot: '"' })[name] ?? '\u00a0')
    .replace(/<br ?\/>/g, '<br>');
}
