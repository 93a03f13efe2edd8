/** The parser's messages in a maker's words. */
const FAULTS: [message: RegExp, explanation: string][] = [
  [/^unclosed tag: (.*)/, 'the file ends before <$1> is closed, so it may be cut off'],
  [/^unmatched closing tag: (.*?)\.?$/, '</$1> closes a tag that was never opened'],
  [/^unbound namespace prefix: "(.*)".*/, 'the prefix "$1" is not declared with xmlns:$1'],
  [/^duplicate attribute: (?:\{.*\})?(.*?)\.?$/, 'the attribute "$1" is given twice'],
  [/.*entity.*/, 'an & starts something that XML does not know. Write & as &amp; and &nbsp; as &#160;'],
  [
    /.*(only one root|outside of root).*/,
    'there is more after the outermost element. Put everything inside one element',
  ],
  [/.*(unexpected end|must contain a root).*/, 'the file ends too early, so it may be cut off'],
  [/.*attribute.*/, 'an attribute is not written as name="value"'],
  [
    /.*(declaration|version|encoding|standalone).*/,
    'the <?xml … ?> line is damaged, or is not the first thing in the file',
  ],
  [/.*(character|name).*/, 'a character here is not allowed. Write < in text as &lt;'],
];

/** `lastOpened` is the element that a wrong closing tag should have closed. */
export function explainFault(message: string, lastOpened: string): string {
  if (message.startsWith('unexpected close tag'))
    return `this closing tag does not match <${lastOpened}>, which is still open`;
  const known = FAULTS.find(([pattern]) => pattern.test(message));
  return known ? message.slice(0, 200).replace(...known) : 'the markup here is damaged';
}
