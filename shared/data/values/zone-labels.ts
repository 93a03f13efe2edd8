import { zoneNames } from './zone-names.js';

/** The places in Windows's labels that are not the city of an IANA zone, or are another zone's. */
const PLACES = new Map(
  Object.entries({
    'international date line west': 'Etc/GMT+12',
    'aleutian islands': 'America/Adak',
    hawaii: 'Pacific/Honolulu',
    'marquesas islands': 'Pacific/Marquesas',
    alaska: 'America/Anchorage',
    'baja california': 'America/Tijuana',
    'pacific time (us & canada)': 'America/Los_Angeles',
    arizona: 'America/Phoenix',
    mazatlan: 'America/Mazatlan',
    'mountain time (us & canada)': 'America/Denver',
    yukon: 'America/Whitehorse',
    'central america': 'America/Guatemala',
    'central time (us & canada)': 'America/Chicago',
    'easter island': 'Pacific/Easter',
    saskatchewan: 'America/Regina',
    chetumal: 'America/Cancun',
    'eastern time (us & canada)': 'America/New_York',
    haiti: 'America/Port-au-Prince',
    'indiana (east)': 'America/Indianapolis',
    'turks and caicos': 'America/Grand_Turk',
    'atlantic time (canada)': 'America/Halifax',
    newfoundland: 'America/St_Johns',
    brasilia: 'America/Sao_Paulo',
    'city of buenos aires': 'America/Buenos_Aires',
    greenland: 'America/Godthab',
    'saint pierre and miquelon': 'America/Miquelon',
    salvador: 'America/Bahia',
    'cabo verde is.': 'Atlantic/Cape_Verde',
    'coordinated universal time': 'UTC',
    'west central africa': 'Africa/Lagos',
    'port louis': 'Indian/Mauritius',
    ekaterinburg: 'Asia/Yekaterinburg',
    kolkata: 'Asia/Calcutta',
    'sri jayawardenepura': 'Asia/Colombo',
    kathmandu: 'Asia/Katmandu',
    astana: 'Asia/Almaty',
    'yangon (rangoon)': 'Asia/Rangoon',
    beijing: 'Asia/Shanghai',
    'lord howe island': 'Australia/Lord_Howe',
    'bougainville island': 'Pacific/Bougainville',
    chokurdakh: 'Asia/Srednekolymsk',
    'norfolk island': 'Pacific/Norfolk',
    'solomon is.': 'Pacific/Guadalcanal',
    'chatham islands': 'Pacific/Chatham',
    "nuku'alofa": 'Pacific/Tongatapu',
    samoa: 'Pacific/Apia',
    'kiritimati island': 'Pacific/Kiritimati',
  }),
);

/**
 * The IANA name for a label such as `(UTC+10:00) Canberra, Melbourne, Sydney`. The places decide, since the
 * offset says nothing of daylight saving.
 */
export function zoneOfLabel(label: string): string | undefined {
  const places =
    /^\((?:UTC|GMT)[^)]*\) *(.+)/i
      .exec(label)?.[1]
      ?.toLowerCase()
      .replace(' and canada', ' & canada')
      .split(/, */) ?? [];
  const ofCity = (city: string): string | undefined =>
    zoneNames().find((name) => name.toLowerCase().endsWith(`/${city.replaceAll(' ', '_')}`));
  return places.map((place) => PLACES.get(place)).find(Boolean) ?? places.map(ofCity).find(Boolean);
}
