import { escapeHtml } from '../html/escape.js';
import { isElement, type XmlElement } from '../xml/tree.js';

const XHTML = 'http://www.w3.org/1999/xhtml';
const EMPTY_TAGS = new Set(['area', 'br', 'col', 'hr', 'img', 'input', 'wbr']);

export function isRichText({ children }: XmlElement): boolean {
  return children.some((child) => isElement(child) && child.uri === XHTML);
}

/** A rich-text field as HTML. `keepPicture` takes each inline picture's base64 and gives the `src` to show. */
export function richTextHtml(field: XmlElement, keepPicture: (base64: string) => string): string {
  const write = (node: XmlElement | string): string => {
    if (!isElement(node)) return escapeHtml(node);
    const attributes = new Map(
      node.attributes
        .filter(({ uri, name }) => uri === '' && name !== 'xmlns')
        .map(({ name, value }) => [name, value]),
    );
    const picture = node.attributes.find(({ local, uri }) => local === 'inline' && uri !== '');
    if (picture) attributes.set('src', keepPicture(picture.value));

    const tag = `<${node.local}${[...attributes].map(([name, value]) => ` ${name}="${escapeHtml(value)}"`).join('')}>`;
    const content = node.children.map(write).join('');
    return EMPTY_TAGS.has(node.local) ? tag + content : `${tag}${content}</${node.local}>`;
  };
  return field.children.map(write).join('').trim();
}
