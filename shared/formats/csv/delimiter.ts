/** Columns lined up with two or more spaces. */
export const ALIGNED = '  ';

/** The delimiters that are detected, each with how much more a file must show for it, since text holds it too. */
export const DOUBTS = new Map([
  ['\t', 0],
  [';', 0.01],
  [',', 0.02],
  ['|', 0.1],
  [ALIGNED, 0.8],
  ...['~', '^', '¦', '\x1f'].map((sign) => [sign, 0.9] as const),
  ['#', 1.15],
  [':', 1.3],
  [' ', 1.5],
]);

export function isUsual(delimiter: string): boolean {
  return (DOUBTS.get(delimiter) ?? 1) < 0.5;
}
