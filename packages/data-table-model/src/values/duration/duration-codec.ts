import { type Codec, once } from '../codec.js';
import { makeDecimal } from '../number/decimal.js';
import { marksOf } from '../number/read-digits.js';
import { isRead, Refusal } from '../refusal.js';
import { describeValue } from '../text/describe-value.js';
import { writeIsoClock } from '../time/clock.js';
import { readIsoDuration } from '../time/iso-duration.js';
import { digitWriter, plainText } from '../typed-text.js';
import { createUnitReader } from './read-units.js';
import { readClockDuration, readStoredDuration, writeStoredDuration } from './stored-duration.js';

function writeDuration(value: unknown, decimalMark: () => string, writeDigits?: (digits: string) => string): string {
  const seconds = readStoredDuration(value);
  if (!seconds) return describeValue(value);
  const clock = writeIsoClock({ seconds: Number(seconds.whole), fraction: seconds.fraction });
  const text = (seconds.negative ? '-' : '') + clock.replace(/^0/, '').replace('.', decimalMark);
  return writeDigits?.(text) ?? text;
}

export function createDurationCodec(locale: string): Codec {
  const marks = once(() => marksOf(locale));
  const unitReader = once(() => createUnitReader(locale));
  const ownMark = (): string => marks().decimal;
  const writeDigits = digitWriter(locale);
  const show = (value: unknown): string => writeDuration(value, ownMark, writeDigits);

  return {
    example: show(5400),
    show,
    edit: show,
    export: (value, localized) => writeDuration(value, localized ? ownMark : () => '.'),
    parse(typed, like) {
      const text = plainText(typed).toLowerCase().replaceAll('\u066b', ownMark());
      if (text === '0') return writeStoredDuration(makeDecimal(false, '0', ''), like);
      if (/^-?\d[\d.,]*$/.test(text)) return new Refusal('no-unit');
      const seconds = readClockDuration(text) ?? readIsoDuration(text) ?? unitReader()(text);
      return isRead(seconds) ? writeStoredDuration(seconds, like) : seconds;
    },
    letters: () => '',
  };
}
