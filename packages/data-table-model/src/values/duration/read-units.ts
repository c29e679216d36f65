import type { Decimal } from '../number/decimal.js';
import { marksOf, readDigits } from '../number/read-digits.js';
import { isRead, type Reading, Refusal } from '../refusal.js';
import { sumSeconds } from '../time/iso-duration.js';
import { plainText } from '../typed-text.js';
import { readClockDuration } from './stored-duration.js';

/** In the order that `sumSeconds` takes, each with the names that are understood in any locale. */
const units = {
  week: 'week weeks',
  day: 'd day days',
  hour: 'h hr hrs hour hours std',
  minute: 'm mn min mins minute minutes 分',
  second: 's sec secs second seconds',
};
const hourPlace = Object.keys(units).indexOf('hour');
/** Amounts that call for each plural form of a unit's name. */
const samples = [1, 2, 3, 5, 11, 21, 1.5];

function looseName(name: string): string {
  return plainText(name).toLowerCase().replace(/[. ]/g, '');
}

function namesIn(locale: string, unit: string): string[] {
  return (['long', 'short', 'narrow'] as const).flatMap((unitDisplay) => {
    const format = new Intl.NumberFormat(locale, { style: 'unit', unit, unitDisplay });
    const parts = samples.flatMap((amount) => format.formatToParts(amount));
    return parts.filter(({ type }) => type === 'unit').map(({ value }) => looseName(value));
  });
}

/** Gives each name its place in `units`. A name that stands for two units, as the Turkish "s" can, is refused. */
function unitsByName(locale: string): Map<string, Reading<number>> {
  const places = new Map<string, Reading<number>>();
  for (const [place, [unit, common]] of Object.entries(units).entries()) {
    for (const name of new Set([...common.split(' '), ...namesIn(locale, unit)])) {
      places.set(name, places.has(name) ? new Refusal('ambiguous') : place);
    }
  }
  return places;
}

/** Makes the function that reads `1h 30m`, `1h30`, `1,5 h` or `2 Tage, 3 Stunden`, in lower case. */
export function createUnitReader(locale: string): (text: string) => Reading<Decimal> {
  const marks = marksOf(locale);
  const places = unitsByName(locale);

  return (text) => {
    // A timesheet's "1:30 h". With a unit of minutes, the same digits would mean something else.
    const [, clock, name] = /^(-?\d+:\d\d)(\D+)$/.exec(text) ?? [];
    if (clock && name) return places.get(looseName(name)) === hourPlace ? readClockDuration(clock) : undefined;
    const [sign, ...fields] = text.replace(/^[^.,]*h ?[0-5]\d$/, '$&min').split(/(\d(?:[\d.,]*\d)?)/);
    if ((sign !== '' && sign !== '-') || fields.length === 0) return undefined;
    const amounts: (Decimal | undefined)[] = [];
    for (let at = 0; at < fields.length; at += 2) {
      const place = places.get(looseName(fields[at + 1] as string).replace(/,$/, ''));
      if (!isRead(place)) return place;
      // Each unit must be smaller than the one before it.
      if (place < amounts.length) return undefined;
      const amount = readDigits(fields[at] as string, marks);
      if (!isRead(amount)) return amount;
      while (amounts.length < place) amounts.push(undefined);
      amounts.push(amount);
    }
    return sumSeconds(sign === '-', amounts);
  };
}
