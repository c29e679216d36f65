import { foldText } from '../fold-text.js';
import { plainText } from '../typed-text.js';
import type { Calendar } from './calendar.js';
import { dayLength } from './days.js';

/** Words that say nothing in any locale's dates: ordinal endings, articles, and words for year, month and day. */
const commonFillers = 'st nd rd th er o of the le de del at року года 年 月 日 号 년 월 일'.split(' ');

/** The Polish "r." for "roku". Elsewhere the letter can name an era, as in the Japanese `R06.03.05`. */
const everydayFillers: Readonly<Record<string, readonly string[]>> = { pl: ['r'] };

/** Names that Intl does not give, once folded. `Mrz` is what Excel and Windows write. */
const everydayMonths: Readonly<Record<string, Readonly<Record<string, number>>>> = {
  de: { januar: 1, janner: 1, februar: 2, feber: 2, mrz: 3, maerz: 3 },
};

export function wordsOf(text: string): string[] {
  if (!/[^\d ./-]/.test(text)) return [];
  return foldText(plainText(text)).match(/[\p{L}\p{M}]+/gu) ?? [];
}

/** The words with which one language writes the dates of one calendar. They are learnt from Intl's own dates. */
export class DateWords {
  readonly calendar: Calendar;
  readonly #months = new Map<string, number>();
  readonly #weekdays = new Map<string, number>();
  /** Words that every date of some format has, such as the Spanish "de" and the Russian "г.". */
  readonly #fillers = new Set(commonFillers);

  constructor(locale: string, calendar: Calendar) {
    this.calendar = calendar;
    const formatter = (options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat =>
      new Intl.DateTimeFormat(locale, { ...options, calendar: calendar.name, timeZone: 'UTC' });
    const { year } = calendar.fieldsOf(20_000);
    const days = Array.from({ length: 12 }, (_, index) => calendar.dayOf({ year, month: index + 1, day: 15 }) ?? 0);
    const formats = (['long', 'short'] as const).flatMap((month) => [
      formatter({ month }),
      formatter({ month, day: 'numeric', year: 'numeric' }),
    ]);
    formats.push(...(['long', 'medium', 'short'] as const).map((dateStyle) => formatter({ dateStyle })));
    formats.push(formatter({ year: 'numeric', month: '2-digit', day: '2-digit' }));
    for (const format of formats) this.#learnMonths(days.map((day) => wordsOf(format.format(day * dayLength))));
    const { language } = new Intl.Locale(locale);
    this.#learnFillers(everydayFillers[language] ?? []);
    const everyday = calendar.name === 'gregory' ? everydayMonths[language] : undefined;
    for (const [name, month] of Object.entries(everyday ?? {})) this.#months.set(name, month);

    // The word between a date and its time, such as the German "um".
    const withTime = formatter({ dateStyle: 'long', timeStyle: 'short' }).formatToParts(0);
    for (const { type, value } of withTime) if (type === 'literal') this.#learnFillers(wordsOf(value));
    for (const weekday of ['long', 'short'] as const) {
      const format = formatter({ weekday });
      for (let day = 0; day < 7; day++) this.#weekdays.set(wordsOf(format.format(day * dayLength)).join(''), day);
    }
  }

  /** Whether the words are only fillers. */
  sayNothing(words: readonly string[]): boolean {
    return words.every((word) => this.#fillers.has(word));
  }

  /** The month that these words name in full, or in the language's own short form. */
  month(words: readonly string[]): number | undefined {
    return this.#months.get(words.join('')) ?? this.#months.get(this.#meaning(words));
  }

  /** The months whose names start with these words. */
  monthsStartingWith(words: readonly string[]): number[] {
    const start = this.#meaning(words);
    return start.length < 3
      ? []
      : [...this.#months].filter(([name]) => name.startsWith(start)).map(([, month]) => month);
  }

  /** What is left of a day's count when it is divided by 7, for the days that the word names. */
  weekday(word: string): number | undefined {
    return this.#weekdays.get(word);
  }

  #meaning(words: readonly string[]): string {
    return words.filter((word) => !this.#fillers.has(word)).join('');
  }

  #learnFillers(words: readonly string[]): void {
    for (const word of words) this.#fillers.add(word);
  }

  /** `samples` are the words of one date in each month. */
  #learnMonths(samples: readonly string[][]): void {
    const shared = samples[0]?.filter((word) => samples.every((words) => words.includes(word))) ?? [];
    this.#learnFillers(shared);
    const names = samples.map((words) => words.filter((word) => !shared.includes(word)).join(''));
    for (const [index, name] of names.entries()) {
      // Without their accents, two months can have the same name. Neither is then read.
      if (!name || names.indexOf(name) !== names.lastIndexOf(name)) continue;
      this.#months.set(name, index + 1).set(samples[index]?.join('') ?? name, index + 1);
    }
  }
}
