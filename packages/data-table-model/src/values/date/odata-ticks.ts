/** OData V2's `/Date(1699920000000)/`, which may have an offset after the milliseconds. */
export interface Ticks {
  /** What a clock at that offset reads. */
  readonly milliseconds: number;
  /** As it is written, such as `+0060` for an hour. Empty if there is none. */
  readonly offset: string;
}

/**
 * OData's offset counts minutes, and Apache Olingo and SAP's Java SDK put the time at that offset before it.
 * .NET writes hours and minutes, such as `+0100`, after the time in UTC. That shows when no zone has so many minutes.
 */
function isDotNet(offset: string): boolean {
  const minutes = Math.abs(Number(offset));
  return (minutes % 15 !== 0 || minutes > 14 * 60) && /^.(0\d|1[0-4])(00|30|45)$/.test(offset);
}

export function offsetMilliseconds(offset: string): number {
  const number = Number(offset);
  return (isDotNet(offset) ? Math.trunc(number / 100) * 60 + (number % 100) : number) * 60_000;
}

/** How far the number in the text is behind the clock at its offset. */
function lag(offset: string): number {
  return offset && isDotNet(offset) ? offsetMilliseconds(offset) : 0;
}

export function readTicks(text: string): Ticks | undefined {
  const match = /^\/Date\((-?\d{1,15})([+-]\d{1,4})?\)\/$/.exec(text);
  const offset = match?.[2] ?? '';
  return match ? { milliseconds: Number(match[1]) + lag(offset), offset } : undefined;
}

export function writeTicks({ milliseconds, offset }: Ticks): string {
  return `/Date(${milliseconds - lag(offset)}${offset})/`;
}
