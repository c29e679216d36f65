import { compareDigits, type Scale } from '../scale.js';
import { toMilliseconds } from '../time/clock.js';
import { isBareDate, type Moment, readStoredMoment, shownSeconds } from './stored-date-time.js';
import { dayOf, firstInstantFrom, toWallClock } from './time-zone.js';

/** ISO with more than milliseconds, or without an offset. */
const mayBeRounded = /\.\d{3}0*[1-9]|[Tt ][\d:.]+$|^[\d-]+$/;

function toInstantMilliseconds(moment: Moment): number {
  if (moment.isInstant) return toMilliseconds(moment);
  const seconds = firstInstantFrom(moment.seconds);
  const isSkipped = moment.fraction !== '' && toWallClock(seconds) !== moment.seconds;
  return toMilliseconds({ seconds, fraction: isSkipped ? '' : moment.fraction });
}

/** Instants and wall-clock times can share a column, so the latter rank as the instants that they are on this device. */
export function createDateTimeScale(utc: boolean | undefined): Scale {
  const rankBy =
    (measure: (moment: Moment) => number) =>
    (value: unknown): number => {
      const moment = readStoredMoment(value, utc);
      return moment ? measure(moment) : Number.NaN;
    };
  const tieBreak: Scale['tieBreak'] = {
    // A rank drops what is finer than a millisecond, and is the same for all times that the clocks skip.
    isNeeded: (value) =>
      typeof value === 'string' && (value.startsWith('/') ? utc === false : mayBeRounded.test(value)),
    compare(a, b) {
      const [left, right] = [readStoredMoment(a, utc), readStoredMoment(b, utc)];
      if (!left || !right) return 0;
      return shownSeconds(left) - shownSeconds(right) || compareDigits(left.fraction, right.fraction);
    },
  };
  const byShownTime: Scale = {
    rank: rankBy((moment) => toMilliseconds({ seconds: shownSeconds(moment), fraction: moment.fraction })),
    tieBreak,
  };
  const byShownDay: Scale = { rank: rankBy((moment) => dayOf(shownSeconds(moment))) };

  return {
    rank: rankBy(toInstantMilliseconds),
    tieBreak,
    // A bound with no offset means the time that is shown, and one with no time means all of its day.
    against(wanted) {
      if (isBareDate(wanted)) return byShownDay;
      return readStoredMoment(wanted, utc)?.isInstant ? undefined : byShownTime;
    },
  };
}
