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

/** Each of these runs on until its end, so the parser only notices far from the cause. */
const RUNAWAYS =
  /<!--[^]*?(?<comment>-->|$)|<!\[CDATA\[[^]*?(?<cdata>\]\]>|$)|<\?[^]*?(?:\?>|$)|(?<ampersand>&(?!#?[\w.:-]+;))|(?=["'])(?<=<[^<>]{0,1000}=)(?<quote>"[^"<]*<|'[^'<]*<)/g;

/** Where the fault really is, and what. `lastOpened` is the element that a wrong closing tag should have closed. */
export function findFault(
  text: string,
  noticedAt: number,
  message: string,
  lastOpened: string,
): { at: number; cause: string } {
  for (const { index: at, groups = {} } of text.matchAll(RUNAWAYS)) {
    if (at > noticedAt) break;
    if (groups.ampersand) return { at, cause: 'an & stands alone. Write it as &amp;' };
    if (groups.comment === '') return { at, cause: 'this comment is never closed with -->' };
    if (groups.cdata === '') return { at, cause: 'this CDATA section is never closed with ]]>' };
    if (groups.quote)
      return {
        at,
        cause: "this attribute's quote is never closed, or its value holds a <, which is written &lt;",
      };
  }
  const at = Math.max(0, Math.min(noticedAt, text.trimEnd().length - 1));
  if (message.startsWith('unexpected close tag'))
    return { at, cause: `this closing tag does not match <${lastOpened}>, which is still open` };
  // eslint-disable-next-line no-control-regex
  if (/[\0-\x08\v\f\x0e-\x1f]/.test(text.charAt(at)))
    return {
      at,
      cause: `XML does not allow the hidden character here (code ${text.charCodeAt(at)}). Remove it`,
    };
  if (/<[\s\d=]/.test(text.slice(Math.max(0, at - 1), at + 1)))
    return { at, cause: 'a < stands in the text. Write it as &lt;' };
  const known = FAULTS.find(([pattern]) => pattern.test(message));
  return { at, cause: known ? message.slice(0, 200).replace(...known) : 'the markup here is damaged' };
}
