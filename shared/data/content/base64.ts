import { badInput } from '../../core/errors.js';

/**
 * Decodes base64 that may be wrapped, URL-safe or unpadded. Node's decoder skips whatever it cannot read,
 * which would turn damage into a wrong file, so everything is checked first.
 */
export function decodeBase64(text: string): Buffer {
  const fault = base64Fault(text);
  if (fault === undefined) return Buffer.from(text, 'base64');
  throw badInput(
    `The file is not valid base64: ${fault}. Send the file's content as it came, or use base64() on it.`,
  );
}

export function base64Fault(text: string): string | undefined {
  let digits = text;
  if (/[^\w+/=-]/.test(text)) {
    const stray = text.search(/[^\w+/=\s-]/);
    if (stray !== -1) return `character ${stray + 1} does not belong in it`;
    digits = text.replace(/\s+/g, '');
  }

  const firstPad = digits.indexOf('=');
  if (firstPad !== -1) {
    if (!/^={1,2}$/.test(digits.slice(firstPad)))
      return 'it goes on after its end, as if two values were joined';
    return digits.length % 4 === 0 ? undefined : 'a part of it is missing';
  }
  // An encoder leaves the unused bits of the last digit at zero, so any others show a cut.
  const tail = digits.slice(digits.length - (digits.length % 4));
  return /^(|.[AQgw]|..[AEIMQUYcgkosw048])$/.test(tail) ? undefined : 'it is cut off';
}
