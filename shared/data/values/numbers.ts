import Big from 'big.js';
import { OperationError } from '../../core/errors.js';
import type { Warn } from '../../core/warnings.js';
import { listing, quote } from '../../core/wording.js';
import {
  both,
  type Convention,
  conventionReader,
  NO_READINGS,
  type Reader,
  type Readings,
} from './convention.js';
import { displayText, visibleText } from './display.js';

/** A number in JSON's notation, held as text so that no digit is lost. */
export type Decimal = string;

const LONGEST_NUMBER = 100;
const CURRENCY = String.raw`[A-Z]{0,3}\p{Sc}|(?:USD|EUR|GBP|AUD|NZD|CAD|CHF|JPY|CNY|INR|SEK|NOK|DKK|PLN|CZK|ZAR|BRL|MXN|SGD|HKD)(?=\s|$)|kr\.?|zł|Kč`;
const DRESSED = new RegExp(
  String.raw`^(?<before>[-+−]?)\s*(?:${CURRENCY})?\s*(?<inner>[-−]?)(?<digits>[\d.,](?:[\d.,\s'’]*[\d.,])?)(?<exponent>[eE][-+]?\d{1,3})?\s*(?:${CURRENCY}|(?<percent>%))?(?<after>-?)$`,
  'u',
);

/** How Excel's accounting format shows 0. */
const ACCOUNTING_ZERO = new RegExp(String.raw`^(?:(?:${CURRENCY})\s*[-–]|[-–]\s*(?:${CURRENCY}))$`, 'u');
const UNIT = new RegExp(`${CURRENCY}|%`, 'u');

/** Plain digits, or groups of three (or India's two) with one kind of separator, then the decimals. */
function digitsPattern(thousands: string, point: string): RegExp {
  const grouped = String.raw`[1-9]\d{0,2}([${thousands}\s'’])\d{3}(?:\2\d{3})*|[1-9]\d?(?:${thousands}\d\d)+${thousands}\d{3}`;
  return new RegExp(String.raw`^(\d*|${grouped})(?:${point}(\d+))?$`);
}
const POINT_DIGITS = digitsPattern(',', '\\.');
const COMMA_DIGITS = digitsPattern('\\.', ',');

/** A value read with a decimal point, and with a decimal comma. */
function numberReadings(value: unknown): Readings<Decimal> {
  if (typeof value === 'number' || typeof value === 'bigint') return both(displayText(value));
  if (typeof value !== 'string' || value.length > LONGEST_NUMBER) return NO_READINGS;
  if (/^-?\d+$/.test(value)) return both(value);

  const text = visibleText(value);
  const inBrackets = text.startsWith('(') && text.endsWith(')');
  const parts = DRESSED.exec(inBrackets ? text.slice(1, -1).trim() : text)?.groups;
  if (!parts) return ACCOUNTING_ZERO.test(text) ? both('0') : NO_READINGS;
  const { before = '', inner = '', digits = '', exponent = '', percent, after = '' } = parts;
  const signs = before + inner + after + (inBrackets ? '-' : '');
  if (signs.length > 1) return NO_READINGS;

  const read = (pattern: RegExp): Decimal | undefined => {
    const [, whole, , fraction] = pattern.exec(digits) ?? [];
    if (whole === undefined) return undefined;
    const sign = signs === '' || signs === '+' ? '' : '-';
    const decimal = `${sign}${whole.replace(/\D/g, '') || '0'}${fraction ? `.${fraction}` : ''}${exponent}`;
    if (!Number.isFinite(Number(decimal))) return undefined;
    return percent ? new Big(decimal).times('0.01').toString() : decimal;
  };
  return [read(POINT_DIGITS), read(COMMA_DIGITS)];
}

/** The currency or percent sign that a number came with, and on which side. */
export function unitOf(value: unknown): { sign: string; isAfter: boolean } | undefined {
  const text = typeof value === 'number' ? '' : displayText(value);
  const found = UNIT.exec(text);
  return found ? { sign: found[0], isAfter: /[\d]/.test(text.slice(0, found.index)) } : undefined;
}

/** Whether text says more than a number does, as `007` and `+61 400` do. */
export function isCode(value: unknown): boolean {
  return typeof value === 'string' && /^\s*(0\d|\+\d|\d+[eE]\d)/.test(value);
}

export function warnOfCurrencies(values: Iterable<unknown>, what: string, warn: Warn): void {
  const signs = new Set<string>();
  for (const value of values) signs.add(unitOf(value)?.sign ?? '%');
  signs.delete('%');
  if (signs.size > 1) warn(`${what} mixes the currencies ${listing(signs)}, and took them all as the same.`);
}

/** The first question to Intl takes a tenth of a cold start, so the usual answer is known. */
const decimalCommas = new Map([['en-US', false]]);

export function usesDecimalComma(locale: string): boolean {
  const uses = decimalCommas.get(locale) ?? (1.5).toLocaleString(locale).includes(',');
  decimalCommas.set(locale, uses);
  return uses;
}

function conventionOf(locale: string | undefined): Convention | undefined {
  if (locale === undefined) return undefined;
  return usesDecimalComma(locale) ? 1 : 0;
}

function ambiguous(value: unknown, first: Decimal, second: Decimal): never {
  throw new OperationError(
    'ambiguous_input',
    `${quote(value)} could mean ${Number(first)} or ${Number(second)}, and no other value settles it. ` +
      'Set "locale": en-US if decimals follow a point, de-DE if they follow a comma.',
    { field: 'locale' },
  );
}

/** Reads a field's numbers as people write them: `1.234,50`, `$1,234.50`, `(12.00)`, `15%`. */
export function numberReader(values: Iterable<unknown>, locale?: string): Reader<Decimal> {
  return conventionReader({
    readings: numberReadings,
    values,
    preset: conventionOf(locale),
    onAmbiguous: ambiguous,
  });
}

/**
 * The same for text inside JSON. A flow's own `string()` writes `1234.5` in every locale, so that is a number
 * under any; and `1.234` is a fraction unless the locale or the other values say that it is not.
 */
export function flowNumberReader(
  values: Iterable<unknown>,
  locale: string | undefined,
  warn: Warn,
): Reader<Decimal> {
  let hasWarned = false;
  const read = conventionReader({
    readings: numberReadings,
    values,
    preset: conventionOf(locale),
    onAmbiguous(value, first, second) {
      if (value !== first) return ambiguous(value, first, second);
      if (!hasWarned)
        warn(`${quote(value)} was read with a decimal point. If the point marks thousands, set "locale".`);
      hasWarned = true;
      return first;
    },
  });
  return (value) =>
    read(value) ?? (typeof value === 'string' && /^-?\d{1,50}\.\d{1,50}$/.test(value) ? value : undefined);
}

/** A bigint for a whole number that a double would round, else a number. */
export function toJsonNumber(decimal: Decimal): number | bigint {
  const nearest = Number(decimal);
  if (Math.abs(nearest) <= Number.MAX_SAFE_INTEGER) return nearest;
  const whole = /^(-?\d+)(\.0+)?$/.exec(decimal)?.[1];
  return whole === undefined ? nearest : BigInt(whole);
}

/** A worked-out number without the error of binary fractions: 0.30000000000000004 is 0.3. */
export function withoutFloatNoise(value: number): number {
  return Math.abs(value) >= 1e12 ? value : Number(value.toPrecision(15));
}
