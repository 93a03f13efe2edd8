import { isRecord, ownValueIgnoringCase } from '../../data/json/value.js';
import { readEntries } from '../../data/records/entries.js';
import { addressOf, nameOf } from '../../data/values/display.js';

export interface Mailbox {
  address: string;
  name?: string;
}

const LONGEST_ENTRY = 1000;

export function isAddress(text: string): boolean {
  return /^[^\s@<>,;:"|]+@[^\s@<>,;:"|]+$/.test(text);
}

/** Splits at semicolons and line ends, and at a comma unless it is inside a name such as `Lee, Ann <ann@x>`. */
function splitAddresses(text: string): string[] {
  return text.split(/[;\r\n]/).flatMap((part) => {
    const entries: string[] = [];
    let isInName = false;
    for (const piece of part.split(',')) {
      entries.push(isInName ? `${entries.pop() ?? ''},${piece}` : piece);
      isInName = !piece.includes('@') && piece.trim() !== '' && part.includes('<');
    }
    return entries;
  });
}

/** The text of an address, or the address of a person value. The address is not checked. */
export function readMailbox(entry: unknown): Mailbox | undefined {
  if (isRecord(entry)) {
    const inner = ownValueIgnoringCase(entry, 'emailAddress');
    if (inner !== undefined) return readMailbox(inner);
    const address =
      addressOf(entry) ?? ownValueIgnoringCase(entry, 'Claims') ?? ownValueIgnoringCase(entry, 'Value');
    const name = [ownValueIgnoringCase(entry, 'name'), nameOf(entry)].find(
      (text) => typeof text === 'string' && text !== address,
    );
    const mailbox = typeof address === 'string' ? readMailbox(address) : undefined;
    return mailbox && { ...mailbox, name: name as string | undefined };
  }
  if (typeof entry !== 'string' || entry.length > LONGEST_ENTRY) return undefined;
  const [, name = '', address = entry] = /^([^<>]*)<([^<>]*)>$/.exec(entry.trim()) ?? [];
  return {
    address: address.trim().replace(/^(mailto:|i:0#\.f\|membership\|)/i, ''),
    name: name.trim().replace(/^"(.*)"$/, '$1') || undefined,
  };
}

/** Entries as flows write people: `a@x; b@x`, or a list of such texts or of person values. */
export function readPeople(value: unknown, name: string): unknown[] {
  return readEntries(value, name, splitAddresses).flatMap((entry) =>
    typeof entry === 'string' ? splitAddresses(entry).filter((part) => part.trim() !== '') : [entry],
  );
}
