import type { Argon2idSettings } from '@gangway/core';
import { invalidArgument } from './errors.js';
import type { VaultLimits } from './vault-types.js';

export type Limits = Required<Omit<VaultLimits, 'keepsRecovery'>> & { keepsRecovery?: true };

export const defaultLimits: Limits = { retryLimit: 10, delaysSeconds: [], historySize: 0 };

export function isWhole(value: unknown, least: number, most: number): boolean {
  return Number.isInteger(value) && (value as number) >= least && (value as number) <= most;
}

export function areValidLimits({ retryLimit, delaysSeconds, historySize }: Limits): boolean {
  return (
    isWhole(retryLimit, 1, Number.MAX_SAFE_INTEGER) &&
    isWhole(historySize, 0, 50) &&
    Array.isArray(delaysSeconds) &&
    delaysSeconds.every((seconds) => typeof seconds === 'number' && seconds >= 0 && seconds <= 86_400)
  );
}

export function mergeLimits(base: Limits, changes: VaultLimits): Limits {
  const limits: Limits = {
    retryLimit: changes.retryLimit === 0 ? defaultLimits.retryLimit : (changes.retryLimit ?? base.retryLimit),
    delaysSeconds: changes.delaysSeconds ?? base.delaysSeconds,
    historySize: changes.historySize ?? base.historySize,
    ...((changes.keepsRecovery ?? base.keepsRecovery) === true && { keepsRecovery: true }),
  };
  if (areValidLimits(limits)) return limits;
  throw invalidArgument('retryLimit must be a whole number, historySize 0 to 50, and each delay 0 to 86,400 seconds');
}

/** The cost at which a vault with this `keyDerivation` option stretches a new passcode. */
export function keyDerivationOf(given: Partial<Argon2idSettings> = {}): Argon2idSettings {
  const { memoryKiB = 64 * 1024, passes = 3, parallelism = 1 } = given;
  return { memoryKiB, passes, parallelism };
}

/** The lower bounds keep guessing slow. The upper ones keep a forged slot from exhausting the device. */
export function isWithinBounds({ memoryKiB, passes, parallelism }: Argon2idSettings): boolean {
  return isWhole(memoryKiB, 19 * 1024, 1024 * 1024) && isWhole(passes, 2, 16) && isWhole(parallelism, 1, 16);
}

export function resolveKeyDerivation(given: Partial<Argon2idSettings> = {}): Argon2idSettings {
  const settings = keyDerivationOf(given);
  if (isWithinBounds(settings)) return settings;
  throw invalidArgument('keyDerivation needs 19,456 to 1,048,576 KiB, 2 to 16 passes and 1 to 16 lanes');
}
