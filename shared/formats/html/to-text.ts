import { type DefaultTreeAdapterTypes, parseFragment } from 'parse5';

const BLOCKS = /^(p|div|li|tr|h[1-6]|blockquote|pre|ul|ol|table)$/;
/** Stands for the edge of a block, of which several in a row make one line break. */
const EDGE = '\f';

/** What a reader sees of some HTML: its text, with its line breaks and bullets. */
export function htmlToText(html: string): string {
  const textOf = (node: DefaultTreeAdapterTypes.Node): string => {
    if ('value' in node) return node.value.replace(/[ \t\r\n\f]+/g, ' ').replaceAll('\u200b', '');
    if (node.nodeName === 'br') return '\n';
    if (!('childNodes' in node) || /^(script|style)$/.test(node.nodeName)) return '';
    const inside = (node.nodeName === 'li' ? '• ' : '') + node.childNodes.map(textOf).join('');
    return BLOCKS.test(node.nodeName)
      ? EDGE + inside + EDGE
      : /^t[dh]$/.test(node.nodeName)
        ? `${inside} `
        : inside;
  };
  return textOf(parseFragment(html))
    .replace(/ *\n?(\f *)+/g, '\n')
    .replace(/ *\n */g, '\n')
    .trim();
}
