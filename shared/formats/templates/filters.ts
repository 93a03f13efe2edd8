import { isDeepStrictEqual } from 'node:util';
import { type Liquid, toValue, toValueSync } from 'liquidjs';
import { badInput } from '../../core/errors.js';
import type { Warn } from '../../core/warnings.js';
import { quote } from '../../core/wording.js';
import { stringifyJson } from '../../data/json/stringify.js';
import { isBlank, isList, isRecord, mapLeaves } from '../../data/json/value.js';
import { displayText } from '../../data/values/display.js';
import { numberWriter } from '../../data/values/formats.js';
import { type Decimal, flowNumberReader, withoutFloatNoise } from '../../data/values/numbers.js';
import { escapeHtml } from '../html/escape.js';
import { dateFilter, type DateSettings } from './date-filter.js';
import { defuse, type Format, holdsMarkup, plain, trust } from './markup.js';
import type { Scope } from './scope.js';

interface Call {
  context: Scope;
}
type Filter = (this: Call, ...values: unknown[]) => unknown;
type Filters = Record<string, Filter>;

export interface FilterSettings extends DateSettings {
  format: Format;
}

/** What a value prints as. A list of plain values runs together, as it does in every Liquid. */
export function printed(sent: unknown): string {
  const value: unknown = toValue(sent);
  return isList(value) && !value.some(isRecord) ? value.map(printed).join('') : displayText(value);
}

/** Standard Liquid has these, and LiquidJS does not. */
const URL_SAFE_BASE64: Filters = {
  base64_url_safe_encode: (value) =>
    Buffer.from(printed(value)).toString('base64').replaceAll('+', '-').replaceAll('/', '_'),
  base64_url_safe_decode: (value) => Buffer.from(printed(value), 'base64url').toString(),
};

export function registerFilters(liquid: Liquid, settings: FilterSettings, warn: Warn): void {
  const builtIn = Object.fromEntries(
    Object.entries(liquid.filters).map(([name, filter]): [string, Filter] => {
      const handler = (typeof filter === 'function' ? filter : filter.handler) as unknown as Filter;
      return [
        name,
        function (...values) {
          return toValueSync(handler.apply(this, values));
        },
      ];
    }),
  );
  const ordinary = {
    ...builtIn,
    ...URL_SAFE_BASE64,
    ...exactFilters(builtIn),
    ...localFilters(builtIn, settings, warn),
  };
  const filters = {
    ...Object.fromEntries(Object.entries(ordinary).map(([name, filter]) => [name, keepingMarkup(filter)])),
    ...markupFilters(builtIn, settings.format),
  };

  for (const [name, filter] of Object.entries(filters)) {
    const tracked: Filter = function (...values) {
      if (name !== 'default') this.context.settle();
      else if (values[0] === undefined) this.context.excuseLast();
      return filter.apply(this, values);
    };
    // Logic Apps spells divided_by as DividedBy.
    const pascalCase = name.replace(/(?:^|_)(\w)/g, (_, letter: string) => letter.toUpperCase());
    for (const spelling of [name, pascalCase]) liquid.registerFilter(spelling, tracked as never);
  }
}

/** A filter's result keeps its markup only if the marks made no difference to what the filter did. */
function keepingMarkup(filter: Filter): Filter {
  const eachText = (value: unknown, change: (text: string) => string): unknown =>
    typeof value === 'string'
      ? change(value)
      : isList(value)
        ? value.map((item) => eachText(item, change))
        : value;
  return function (...values) {
    const hasMarkup = holdsMarkup(values);
    const result = filter.apply(this, hasMarkup ? values.map((value) => eachText(value, plain)) : values);
    // A decoding filter can make any character out of harmless ones.
    const safe = typeof result === 'string' ? defuse(result) : result;
    if (!hasMarkup) return safe;
    const marked = filter.apply(this, values);
    return isDeepStrictEqual(eachText(marked, plain), safe) ? marked : safe;
  };
}

/** The filters whose result is markup already, and must not be escaped again. */
function markupFilters(builtIn: Filters, format: Format): Filters {
  const json: Filter = (value, indent) => {
    const data = mapLeaves(toValue(value), (leaf) => (typeof leaf === 'string' ? plain(leaf) : leaf));
    const text = stringifyJson(data, typeof indent === 'number' ? indent : undefined);
    return format === 'json' ? trust(text) : text;
  };
  const everywhere: Filters = { raw: (value) => trust(printed(value)), json, jsonify: json };
  if (format !== 'html') return everywhere;

  const escapeOnce: Filter = function (value) {
    return trust(printed(builtIn.escape_once?.call(this, plain(printed(value)))));
  };
  const escape: Filter = (value) =>
    trust(
      printed(value)
        .split(trust('&'))
        .map((part) => escapeHtml(plain(part)))
        .join('&'),
    );
  return {
    ...everywhere,
    escape,
    xml_escape: escape,
    escape_once: escapeOnce,
    newline_to_br: (value) => printed(value).replace(/\r?\n/g, trust('<br />\n')),
    // What is left of rich text still holds its entities.
    strip_html(value) {
      const text = printed(builtIn.strip_html?.call(this, plain(printed(value))));
      return text.replace(/&(?=#?\w+;)/g, trust('&'));
    },
  };
}

/** 0.1 plus 0.2 is 0.3. */
function exactFilters(builtIn: Filters): Filters {
  const exact = (name: string): [string, Filter] => [
    name,
    function (...values) {
      const result = builtIn[name]?.apply(this, values);
      return typeof result === 'number' ? withoutFloatNoise(result) : result;
    },
  ];
  return Object.fromEntries(['plus', 'minus', 'times', 'sum'].map(exact));
}

/** Dates, numbers and money in the caller's locale and time zone. */
function localFilters(builtIn: Filters, settings: FilterSettings, warn: Warn): Filters {
  const writers = new Map<string, (value: Decimal) => string>();
  const write = (value: unknown, filter: string, options?: Intl.NumberFormatOptions): unknown => {
    const decimal = flowNumberReader([value], settings.locale, warn)(value);
    if (decimal === undefined) {
      if (!isBlank(value)) warn(`${quote(value)} is not a number, so the ${filter} filter left it as it is.`);
      return value;
    }
    const key = JSON.stringify(options ?? null);
    const writer = writers.get(key) ?? numberWriter(settings.locale, options);
    writers.set(key, writer);
    return writer(decimal);
  };
  const withDecimals = (decimals: unknown): Intl.NumberFormatOptions | undefined => {
    if (decimals === undefined) return undefined;
    const digits = Number(decimals);
    if (Number.isInteger(digits) && digits >= 0 && digits <= 20)
      return { minimumFractionDigits: digits, maximumFractionDigits: digits };
    throw badInput(`The number of decimals must be from 0 to 20, not ${quote(decimals)}.`);
  };
  const money: Filter = (value, currency, decimals) => {
    if (currency === undefined) return write(value, 'money', withDecimals(2));
    if (typeof currency !== 'string' || !/^[a-z]{3}$/i.test(currency)) {
      throw badInput(`${quote(currency)} is not a currency code. Write it like this: money: "EUR".`);
    }
    return write(value, 'money', { style: 'currency', currency, ...withDecimals(decimals) });
  };

  let call: Call;
  const date = dateFilter(
    settings,
    (moment, pattern, offset) => builtIn.date?.call(call, new Date(moment), pattern, -offset),
    warn,
  );
  return {
    number: (value, decimals) => write(value, 'number', withDecimals(decimals)),
    money,
    currency: money,
    date(...values) {
      call = { context: this.context };
      return date(...values);
    },
  };
}
