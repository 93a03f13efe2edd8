import { type DateValue, DAY, dayOf, MINUTE, utcOf } from '../../data/values/date-value.js';
import type { Decimal } from '../../data/values/numbers.js';
import { TimeZone } from '../../data/values/time-zone.js';
import { zoneOfLabel } from '../../data/values/zone-labels.js';
import type { Site } from './client.js';

interface RegionalSettings {
  DecimalSeparator?: string;
  TimeZone?: { Description?: string };
}

/** Clocks never change twice within this time. Halved often enough, it is a quarter of an hour. */
const STEADY_SPAN = 2 ** 10 * 15 * MINUTE;

/** A site's number format and time zone, in which SharePoint reads the text of its forms. Read once, if needed. */
export class SiteRegion {
  #settings?: Promise<{ separator: string; zone?: TimeZone }>;
  readonly #offsets = new Map<number, Promise<number>>();

  constructor(private readonly site: Site) {}

  /** On a German site, 1.5 would mean fifteen. */
  async writeNumber(decimal: Decimal): Promise<string> {
    return decimal.includes('.') ? decimal.replace('.', (await this.#read()).separator) : decimal;
  }

  /** A value without an offset is taken to be in the site's zone already. */
  async writeDate(date: DateValue, isDayOnly: boolean): Promise<string> {
    // Connectors write a day as midnight UTC, which in the west would become the day before.
    const isAsWritten = date.offset === undefined || (isDayOnly && date.wallClock % DAY === 0);
    const local = isAsWritten ? date.wallClock : utcOf(date) + (await this.#offsetAt(utcOf(date)));
    // SharePoint stores a moment, so a time that daylight saving skips would come back as another.
    const zone = date.offset === undefined && date.hasTime ? (await this.#read()).zone : undefined;
    const stored = zone ? zone.wallClockAt(zone.momentOf(date)) : local;
    return new Date(isDayOnly ? dayOf(local) * DAY : stored).toISOString().slice(0, 19).replace('T', ' ');
  }

  async #offsetAt(moment: number): Promise<number> {
    const { zone } = await this.#read();
    if (zone) return zone.offsetAt(moment) * MINUTE;
    // The zone's name is in a language that is not known, so SharePoint is asked, as seldom as can be.
    for (let span = STEADY_SPAN; ; span /= 2) {
      const start = Math.floor(moment / span) * span;
      const [first, last] = await Promise.all([this.#ask(start), this.#ask(start + span)]);
      if (first === last || span <= 15 * MINUTE) return first;
    }
  }

  #ask(moment: number): Promise<number> {
    const { timeZone } = this.site.web.regionalSettings;
    const offset =
      this.#offsets.get(moment) ??
      timeZone
        .utcToLocalTime(new Date(moment).toISOString())
        .then((local) => Date.parse(`${local.slice(0, 19)}Z`) - moment);
    this.#offsets.set(moment, offset);
    return offset;
  }

  #read(): Promise<{ separator: string; zone?: TimeZone }> {
    return (this.#settings ??= this.site.web.regionalSettings
      .select('DecimalSeparator', 'TimeZone/Description')
      .expand('TimeZone')<RegionalSettings>()
      .then(({ DecimalSeparator = '.', TimeZone: described }) => {
        const name = zoneOfLabel(described?.Description ?? '');
        return { separator: DecimalSeparator, zone: name === undefined ? undefined : new TimeZone(name) };
      }));
  }
}
