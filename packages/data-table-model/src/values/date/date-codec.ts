import { type Codec, once } from '../codec.js';
import { withPlainZone } from '../date-time/time-zone.js';
import { isRead, type Reading, Refusal } from '../refusal.js';
import { describeValue } from '../text/describe-value.js';
import { createClockText } from '../time/clock-text.js';
import { createDayText, sampleDay } from './day-text.js';
import { writeIsoDay } from './days.js';
import { readStoredDay, writeStoredDay } from './stored-date.js';

const zoneAfterClock = /(:\d\d(?:\.\d+)?) ?(?:Z|UTC|GMT|(?:UTC|GMT)?[+-]\d\d:?\d\d)$/;

export function createDateCodec(locale: string, twoDigitYearStart: number | undefined): Codec {
  const days = createDayText(locale, twoDigitYearStart);
  const clocks = once(() => createClockText(locale));
  const writtenBy = (write: (day: number) => string, value: unknown): string => {
    const day = readStoredDay(value);
    // An impossible saved date is shown as it is, not as the day it would roll over to.
    return day === undefined ? describeValue(value) : write(day);
  };
  const show = (value: unknown): string => writtenBy(days.show, value);

  function read(text: string): Reading<number> {
    const day = text.startsWith('/') ? readStoredDay(text) : days.read(text);
    if (day !== undefined) return day;
    // Spreadsheets and servers add midnight to a date.
    const timed = days.readWithClock(withPlainZone(text).replace(zoneAfterClock, '$1'), clocks());
    if (!isRead(timed)) return timed;
    return timed.clock.seconds === 0 && !timed.clock.fraction ? timed.day : new Refusal('time-in-date');
  }

  return {
    example: days.show(sampleDay),
    show,
    edit: show,
    export: (value, localized) => writtenBy(localized ? days.showIso : writeIsoDay, value),
    parse(text, like) {
      const day = read(text.trim());
      return isRead(day) ? writeStoredDay(day, like) : day;
    },
    letters: days.letters,
    forPicker: (value) => writtenBy(writeIsoDay, value),
  };
}
