import { WINDOWS_TO_IANA_MAP } from 'windows-iana';

/** The territory code of the row that gives a Windows zone's main IANA zone. */
const WORLD = '001';

export function ianaNameOf(windowsName: string): string | undefined {
  const wanted = windowsName.toLowerCase();
  return WINDOWS_TO_IANA_MAP.find(
    (row) => row.territory === WORLD && row.windowsName.toLowerCase() === wanted,
  )?.iana[0];
}

/** Windows names, as Power Automate's own actions list them, then IANA names. The same in every version of Node. */
export function zoneNames(): string[] {
  const windows = WINDOWS_TO_IANA_MAP.map((row) => row.windowsName);
  const iana = WINDOWS_TO_IANA_MAP.flatMap((row): readonly string[] => row.iana).filter((name) =>
    /^(?!Etc).+\//.test(name),
  );
  return [...new Set(['UTC', ...windows.sort(), ...iana.sort()])];
}
