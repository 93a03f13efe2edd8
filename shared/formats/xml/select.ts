import { XmlError } from 'libxml2-wasm';
import { badInput } from '../../core/errors.js';
import type { Warn } from '../../core/warnings.js';
import { listing, quote, suggestion } from '../../core/wording.js';
import { isNearMiss } from '../../data/records/names.js';
import { withoutFloatNoise } from '../../data/values/numbers.js';
import { withDocument } from './libxml.js';
import { declaredNamespaces, elementsIn, readXml, type XmlElement } from './tree.js';

type Computed = string | number | boolean | null;

const FUNCTIONS = (
  'last position count id local-name namespace-uri name string concat starts-with contains substring-before ' +
  'substring-after substring string-length normalize-space translate boolean not true false lang number sum floor ' +
  'ceiling round text node comment processing-instruction'
).split(' ');

const NAME = String.raw`[\p{L}_][\p{L}\p{N}\p{M}_.·-]*`;
const TOKEN = new RegExp(
  String.raw`"[^"]*"|'[^']*'|\d+\.?\d*|\.\d+|(?<name>${NAME}(?::(?:${NAME}|\*))?)(?=\s*(?<next>\(|::)?)|::|\S`,
  'gu',
);

export function selectXml(
  { text, xpath }: { text: string; xpath: string },
  warn: Warn,
): { value: Computed; values: Computed[]; count: number } {
  const elements = [...elementsIn(readXml(text).root)];
  const prefixes = new Map(elements.flatMap(declaredNamespaces).reverse());
  const names = new Set<string>();
  const expression = mapNames(xpath, (name, isAttribute) => {
    const [prefix = '', local] = name.split(':');
    if (local !== undefined && prefix !== 'xml' && !prefixes.has(prefix)) {
      const known = listing([...prefixes.keys()].filter(Boolean)) || 'none';
      throw badInput(
        `The XPath uses the prefix ${quote(prefix)}, but the file's prefixes are ${known}.`,
        'xpath',
      );
    }
    if (isAttribute || local === '*') return name;
    names.add(name);
    // XPath itself never matches a default namespace, and a file can have several.
    return local === undefined && prefixes.has('') ? `*[name()='${name}']` : name;
  });

  const namespaces = Object.fromEntries([...prefixes].filter(([prefix]) => prefix !== ''));
  const values = withDocument({ name: 'file.xml', text }, (document): Computed[] => {
    try {
      const found = document.eval(expression, namespaces);
      return Array.isArray(found) ? found.map((node) => node.content) : [computed(found, warn)];
    } catch (error) {
      if (!(error instanceof XmlError)) throw error;
      throw badInput(
        `${quote(xpath)} is not valid XPath 1.0. Check its brackets and quotes, and what each function is given.`,
        'xpath',
      );
    }
  });
  if (!values[0]) warnOfSlips(names, elements, warn);
  return { value: values[0] ?? null, values, count: values.length };
}

/** Puts each name of an element or an attribute through `change`. */
function mapNames(xpath: string, change: (name: string, isAttribute: boolean) => string): string {
  let [before, followsValue] = ['', false];
  return xpath.replace(TOKEN, (token, name?: string, next?: string) => {
    // After a value, "div" and "*" are operators.
    const isOperator = followsValue && (name !== undefined || token === '*');
    const isAttribute = /^(@|attribute::|namespace::)$/.test(before);
    before = token === '::' ? before + token : token;
    followsValue = !isOperator && (name !== undefined || /^[\d"'.*)\]]/.test(token));
    if (name === undefined || isOperator || next === '::') return token;
    if (next === undefined) return change(name, isAttribute);
    if (FUNCTIONS.includes(name)) return token;
    throw badInput(`XPath 1.0 has no function ${quote(name)}.${suggestion(name, FUNCTIONS)}`, 'xpath');
  });
}

function computed(value: string | number | boolean, warn: Warn): Computed {
  if (typeof value !== 'number') return value;
  if (Number.isFinite(value)) return withoutFloatNoise(value);
  warn(
    'The XPath gives no number, so the value is null: it works on a text that is not a plain number, or divides by zero.',
  );
  return null;
}

function warnOfSlips(wanted: Set<string>, elements: XmlElement[], warn: Warn): void {
  const present = new Map(elements.map(({ name, local }) => [name, local]));
  for (const name of wanted) {
    if (present.has(name)) continue;
    const near = [...present].find(([, local]) => isNearMiss(name.replace(/.*:/, ''), local));
    if (near) warn(`The file has no element ${quote(name)}. Did you mean ${quote(near[0])}?`);
  }
}
