import { IANAZone, Info } from 'luxon';
import { badInput } from '../../core/errors.js';
import type { Warn } from '../../core/warnings.js';
import { quote, suggestion } from '../../core/wording.js';
import {
  type DateValue,
  DAY,
  type Day,
  dayOf,
  formatIso,
  formatOffset,
  MINUTE,
  utcOf,
} from './date-value.js';
import { readOffset } from './read-time.js';
import { zoneOfLabel } from './zone-labels.js';
import { ianaNameOf, spelledOut, zoneNames } from './zone-names.js';

const MOST_CACHED_DAYS = 50_000;

/** Moves between moments and wall-clock times. Asking Intl for an offset is slow, so each day's is kept. */
export class TimeZone {
  readonly #offsetAtMidnight = new Map<Day, number>();

  /** `name` is a valid IANA name, or an offset such as `UTC+10:00`. */
  constructor(readonly name: string) {}

  /** Minutes east of UTC at that moment. */
  offsetAt(moment: number): number {
    if (this.name === 'UTC') return 0;
    const day = dayOf(moment);
    const offset = this.#offsetOn(day);
    return offset === this.#offsetOn(day + 1) ? offset : this.#lookUp(moment);
  }

  wallClockAt(moment: number): number {
    return moment + this.offsetAt(moment) * MINUTE;
  }

  /**
   * The moment that a value means, taking one without an offset for this zone's wall-clock time. A time that
   * daylight saving repeats is its first occurrence, and one that it skips moves forward by the gap.
   */
  momentOf(date: DateValue, warn?: Warn): number {
    if (date.offset !== undefined) return utcOf(date);
    const { wallClock } = date;
    const [before, after] = [this.offsetAt(wallClock - DAY), this.offsetAt(wallClock + DAY)];
    const [early, late] = [wallClock - before * MINUTE, wallClock - after * MINUTE];
    if (before === after) return early;

    const [fitsBefore, fitsAfter] = [this.offsetAt(early) === before, this.offsetAt(late) === after];
    if (fitsBefore !== fitsAfter) return fitsBefore ? early : late;
    const written = formatIso({ ...date, hasTime: true });
    const taken = formatIso(this.localDate(early));
    warn?.(
      fitsBefore
        ? `${written} occurs twice in ${this.name}, as the clocks go back. The first was taken: ${taken}.`
        : `${written} does not exist in ${this.name}, as the clocks go forward. It was taken as ${taken}.`,
    );
    return early;
  }

  /** A moment as this zone's clocks show it. */
  localDate(moment: number): DateValue & { offset: number } {
    const offset = this.offsetAt(moment);
    return { wallClock: moment + offset * MINUTE, offset, hasTime: true, ticks: 0 };
  }

  #offsetOn(day: Day): number {
    let offset = this.#offsetAtMidnight.get(day);
    if (offset === undefined) {
      if (this.#offsetAtMidnight.size >= MOST_CACHED_DAYS) this.#offsetAtMidnight.clear();
      this.#offsetAtMidnight.set(day, (offset = this.#lookUp(day * DAY)));
    }
    return offset;
  }

  /** Offsets from before standard time have seconds, which ISO 8601 cannot write. */
  #lookUp(moment: number): number {
    return Math.round(Info.normalizeZone(this.name).offset(moment));
  }
}

/** The zone with a Windows or IANA name, the designer's label, or an offset, in any letter case. */
export function findTimeZone(sent: string): TimeZone {
  const name = sent.trim();
  if (/^(UTC|GMT|Z|Etc\/UTC)$/i.test(name)) return new TimeZone('UTC');
  const known = ianaNameOf(name) ?? zoneOfLabel(name) ?? fixedZone(name);
  if (known) return new TimeZone(known);
  // Intl also takes abbreviations, and not as people mean them: its BST is Bangladesh.
  const isIanaName = /^[a-z][\w/+-]{4,}$/i.test(name) && IANAZone.isValidZone(name);
  if (isIanaName)
    return new TimeZone(new Intl.DateTimeFormat('en-US', { timeZone: name }).resolvedOptions().timeZone);
  throw badInput(
    `${quote(sent)} is not a known time zone.${suggestion(spelledOut(name) ?? name, zoneNames())} ` +
      'Use a Windows name such as AUS Eastern Standard Time, or an IANA name such as Australia/Sydney.',
  );
}

function fixedZone(name: string): string | undefined {
  const [, zone] =
    /^\(?(?:UTC|GMT)? ?([+-]\d\d?(?::?\d\d)?)\)?(?: Coordinated Universal Time.*)?$/i.exec(name) ?? [];
  const offset = zone === undefined ? NaN : readOffset(zone);
  return Number.isNaN(offset) ? undefined : `UTC${formatOffset(offset)}`;
}
