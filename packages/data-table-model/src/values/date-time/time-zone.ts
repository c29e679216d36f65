// All times here are in whole seconds. A wall-clock time counts them as if its clock were in UTC.

import { firstDay, lastDay, localDay } from '../date/days.js';
import { secondsPerDay, twoDigits } from '../time/clock.js';

/** 1973. Before it some offsets had seconds, which `getTimezoneOffset` drops. */
const wholeMinutesFrom = 94_694_400;

export function dayOf(time: number): number {
  return Math.floor(time / secondsPerDay);
}

/** The first and the last day stand for "always" and "for ever", which are the same in every time zone. */
function isTimeless(time: number): boolean {
  return dayOf(time) <= firstDay || dayOf(time) >= lastDay;
}

/** What the device's clock reads at an instant. */
export function toWallClock(instant: number): number {
  if (isTimeless(instant)) return instant;
  const date = new Date(instant * 1000);
  if (instant >= wholeMinutesFrom) return instant - date.getTimezoneOffset() * 60;
  return localDay(date) * secondsPerDay + date.getHours() * 3600 + date.getMinutes() * 60 + date.getSeconds();
}

/** The instants at which the device's clock reads this: none if it skips the time, and two if it repeats it. */
export function instantsAt(wallClock: number): number[] {
  if (isTimeless(wallClock)) return [wallClock];
  const near = [wallClock - secondsPerDay, wallClock + secondsPerDay].map((time) =>
    isTimeless(time) ? wallClock : time,
  );
  const offsets = new Set(near.map((time) => toWallClock(time) - time));
  return [...offsets].map((offset) => wallClock - offset).filter((instant) => toWallClock(instant) === wallClock);
}

/** The first instant at which the device's clock has reached this time. */
export function firstInstantFrom(wallClock: number): number {
  // A sort asks this of every row, and on most days the offset is that of the day before.
  const dayBefore = wallClock - secondsPerDay;
  const likely = wallClock - (toWallClock(dayBefore) - dayBefore);
  if (toWallClock(likely) === wallClock) return likely;
  for (let time = wallClock; ; time = (Math.floor(time / 60) + 1) * 60) {
    const [instant] = instantsAt(time);
    if (instant !== undefined) return instant;
  }
}

/** Reads `Z`, `UTC`, `+02:00`, `+0200` or `+2`. An empty text is no offset from UTC. */
export function readOffset(text: string): number | undefined {
  const match = /^ ?(?:Z?|UTC|([+-])([01]?\d)(?::?([0-5]\d))?)$/i.exec(text);
  if (!match) return undefined;
  const [, sign, hours = 0, minutes = 0] = match;
  return (sign === '-' ? -1 : 1) * (Number(hours) * 3600 + Number(minutes) * 60);
}

export function writeOffset(offset: number): string {
  const minutes = Math.abs(offset) / 60;
  return `${offset < 0 ? '-' : '+'}${twoDigits(Math.floor(minutes / 60))}:${twoDigits(minutes % 60)}`;
}

/** Drops a zone's name after its offset, as JavaScript and Java write it, and makes the offset's sign a plain one. */
export function withPlainZone(text: string): string {
  return text.replace(/\u2212/g, '-').replace(/(Z|[+-]\d\d:?\d\d)(?: \([^()]+\)|\[[\w/+-]+\])$/, '$1');
}
