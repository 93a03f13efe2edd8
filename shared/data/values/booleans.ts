const WORDS = new Map([
  ...['true', 'yes', 'y', '1', 'on', 'wahr', 'ja', 'vrai', 'oui', 'verdadero', 'sí', 'si', 'sim'].map(
    (word) => [word, true] as const,
  ),
  ...['false', 'no', 'n', '0', 'off', 'falsch', 'nein', 'faux', 'non', 'falso', 'nee', 'não'].map(
    (word) => [word, false] as const,
  ),
]);

/** Yes or no, as people and Excel write it. */
export function readBoolean(value: unknown): boolean | undefined {
  if (typeof value === 'boolean') return value;
  return typeof value === 'string' || typeof value === 'number'
    ? WORDS.get(String(value).trim().toLowerCase())
    : undefined;
}

/** Only the words that mean nothing else: `1` may be a number and `N` north. */
export function isBooleanWord(text: string): boolean {
  return /^\s*(true|false|yes|no)\s*$/i.test(text);
}
