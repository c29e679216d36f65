import { type Decimal, makeDecimal, shift, trimmed } from '../number/decimal.js';
import { clockFields, secondsPerDay, twoDigits } from './clock.js';

const amount = String.raw`(\d{1,15}(?:[.,]\d{1,15})?)`;
// Months and years have no fixed length, so they must be zero. XML Schema's writers always put them in.
const isoDuration = new RegExp(
  `^([+-]?)P(?=.)(?:0+Y)?(?:0+M)?(?:${amount}W)?(?:${amount}D)?(?:T(?=.)(?:${amount}H)?(?:${amount}M)?(?:${amount}S)?)?$`,
  'i',
);
const unitSeconds = [7 * secondsPerDay, secondsPerDay, 3600, 60, 1];

/** The exact seconds in so many weeks, days, hours, minutes and seconds. */
export function sumSeconds(negative: boolean, amounts: readonly (Decimal | undefined)[]): Decimal {
  const places = Math.max(...amounts.map((part) => part?.fraction.length ?? 0));
  let total = 0n;
  for (const [unit, part] of amounts.entries()) {
    if (part) total += BigInt(shift(part, places).whole) * BigInt(unitSeconds[unit] as number);
  }
  return trimmed(shift(makeDecimal(negative, String(total), ''), -places));
}

/** The seconds of an ISO 8601 duration. Its point or comma is a decimal mark in every locale. */
export function readIsoDuration(text: string): Decimal | undefined {
  // Java puts the minus before each field: `PT-1H-30M`.
  const signFirst = /^PT(?:-[\d.]+[HMS])+$/i.test(text) ? `-${text.replaceAll('-', '')}` : text;
  const [, sign, ...fields] = isoDuration.exec(signFirst) ?? [];
  if (sign === undefined) return undefined;
  const amounts = fields.map((field: string | undefined) => {
    const [whole, fraction = ''] = field?.split(/[.,]/) ?? [];
    return whole === undefined ? undefined : makeDecimal(false, whole, fraction);
  });
  return sumSeconds(sign === '-', amounts);
}

/** Counts days only if `like` does, and writes all fields with two digits if it does, as SAP Gateway needs. */
export function writeIsoDuration({ negative, whole, fraction }: Decimal, like: string): string {
  const days = /D/i.test(like) ? Math.floor(Number(whole) / secondsPerDay) : 0;
  const isPadded = /T\d\dH\d\dM\d\d(\.\d+)?S/.test(like);
  const writesZeros = /H.*M.*S/.test(like);
  const [zeroMonths] = /P(?:0+Y)?(?:0+M)?/.exec(like) ?? ['P'];
  const fields = clockFields(Number(whole) - days * secondsPerDay).map((field, index) => {
    const rest = index === 2 && fraction ? `.${fraction}` : '';
    return field || rest || writesZeros ? `${isPadded ? twoDigits(field) : field}${rest}${'HMS'[index]}` : '';
  });
  const time = fields.join('') || (days ? '' : '0S');
  return `${negative ? '-' : ''}${zeroMonths}${days || /P0+[YMD]/.test(like) ? `${days}D` : ''}${time && `T${time}`}`;
}
