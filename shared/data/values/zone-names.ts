import { WINDOWS_TO_IANA_MAP } from 'windows-iana';

/** The territory code of the row that gives a Windows zone's main IANA zone. */
const WORLD = '001';

/** Today's names of zones that Windows's table still has under their old ones. */
const RENAMED = [
  'Africa/Asmara',
  'America/Argentina/Buenos_Aires',
  'America/Indiana/Indianapolis',
  'America/Nuuk',
  'Asia/Ho_Chi_Minh',
  'Asia/Kathmandu',
  'Asia/Kolkata',
  'Asia/Yangon',
  'Atlantic/Faroe',
  'Europe/Kyiv',
];

/** Abbreviations have several meanings and no daylight saving, so they only lead to a suggestion. */
const ABBREVIATIONS: [abbreviation: RegExp, name: string][] = [
  [/^E[SD]?T$/i, 'Eastern'],
  [/^C[SD]?T$/i, 'Central'],
  [/^M[SD]?T$/i, 'Mountain'],
  [/^P[SD]?T$/i, 'Pacific'],
  [/^BST$/i, 'GMT'],
  [/^CES?T$/i, 'W. Europe'],
  [/^EES?T$/i, 'FLE'],
  [/^IST$/i, 'India'],
  [/^JST$/i, 'Tokyo'],
  [/^AE[SD]?T$/i, 'AUS Eastern'],
  [/^AC[SD]T$/i, 'Cen. Australia'],
  [/^AWST$/i, 'W. Australia'],
  [/^NZ[SD]?T$/i, 'New Zealand'],
];

export function spelledOut(abbreviation: string): string | undefined {
  const name = ABBREVIATIONS.find(([pattern]) => pattern.test(abbreviation))?.[1];
  return name && `${name} Standard Time`;
}

/** Dots do not count: Microsoft's own lists have both "AUS Eastern" and "A.U.S. Eastern". */
export function ianaNameOf(windowsName: string): string | undefined {
  const fold = (name: string): string => name.toLowerCase().replace(/[.\s]/g, '');
  const wanted = fold(windowsName);
  return WINDOWS_TO_IANA_MAP.find((row) => row.territory === WORLD && fold(row.windowsName) === wanted)
    ?.iana[0];
}

/** Windows names, as Power Automate's own actions list them, then IANA names. The same in every version of Node. */
export function zoneNames(): string[] {
  const windows = WINDOWS_TO_IANA_MAP.map((row) => row.windowsName);
  const iana = WINDOWS_TO_IANA_MAP.flatMap((row): readonly string[] => row.iana).filter((name) =>
    /^(?!Etc).+\//.test(name),
  );
  return [...new Set(['UTC', ...windows.sort(), ...[...iana, ...RENAMED].sort()])];
}
