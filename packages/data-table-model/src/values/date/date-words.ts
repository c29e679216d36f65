import { foldText } from '../fold-text.js';
import { plainText } from '../typed-text.js';
import type { Calendar } from './calendar.js';
import { dayLength } from './days.js';

/** Words that say nothing in any locale's dates: ordinal endings, articles, and words for year, month and day. */
const commonFillers = 'st nd rd th er o of the le de del at року года 年 月 日 号 년 월 일'.split(' ');

/** These belong to one language. The "r." of a Polish year names an era in the Japanese `R06.03.05`. */
const everydayFillers: Readonly<Record<string, string>> = {
  de: 'den dem',
  hr: 'g god godine',
  pl: 'r roku',
  sv: 'den',
  vi: 'ngay nam',
};

/** Names that Intl does not give, once folded. `Mrz` is what Excel and Windows write. */
const germanMonths = { januar: 1, janner: 1, februar: 2, feber: 2, mrz: 3, maerz: 3 };
const romanMonths = 'i ii iii iv v vi vii viii ix x xi xii'.split(' ');
const writesRomanMonths = /^(?:bg|cs|et|hr|hu|lt|lv|pl|ro|ru|sk|sl|sr|uk)$/;
/** By what is left of a day's count when it is divided by 7. */
const englishWeekdays = { thur: 0, thurs: 0, tues: 5, weds: 6 };

function everydayMonths(language: string): [name: string, month: number][] {
  if (writesRomanMonths.test(language)) return romanMonths.map((name, index) => [name, index + 1]);
  return language === 'de' ? Object.entries(germanMonths) : [];
}

/** Folds a text, and drops the punctuation at its ends. */
function bare(text: string): string {
  return foldText(text).replace(/^[\s(]+|[\s.,)]+$/g, '');
}

export function wordsOf(text: string): string[] {
  if (!/[^\d ./-]/.test(text)) return [];
  return foldText(plainText(text)).match(/[\p{L}\p{M}]+/gu) ?? [];
}

/** The words with which one language writes the dates of one calendar. They are learnt from Intl's own dates. */
export class DateWords {
  readonly calendar: Calendar;
  readonly #months = new Map<string, number>();
  /** The names as they stand in a date, with its fillers: "de septiembre de". */
  readonly #phrases = new Map<string, number>();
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
    this.#learnFillers(everydayFillers[language]?.split(' ') ?? []);
    if (calendar.name === 'gregory')
      for (const [name, month] of everydayMonths(language)) this.#months.set(name, month);
    if (language === 'en') for (const [name, day] of Object.entries(englishWeekdays)) this.#weekdays.set(name, day);

    // The words after a weekday and before a time, such as the Danish "den" and the German "um".
    for (const dateStyle of ['long', 'full'] as const) {
      const parts = formatter({ dateStyle, timeStyle: 'short' }).formatToParts(0);
      for (const { type, value } of parts) if (type === 'literal' || type === 'era') this.#learnFillers(wordsOf(value));
    }
    // A weekday can have another form in a date than by itself.
    for (const options of [{ weekday: 'long' }, { weekday: 'short' }, { dateStyle: 'full' }] as const) {
      const format = formatter(options);
      for (let day = 0; day < 7; day++) {
        const name = format.formatToParts(day * dayLength).find(({ type }) => type === 'weekday');
        if (name) this.#weekdays.set(bare(name.value), day);
      }
    }
  }

  /** Whether the words are only fillers. */
  sayNothing(words: readonly string[]): boolean {
    return words.every((word) => this.#fillers.has(word));
  }

  /** The month that these words name in full, or in the language's own short form. */
  month(words: readonly string[]): number | undefined {
    const phrase = words.join('');
    return this.#months.get(phrase) ?? this.#phrases.get(phrase) ?? this.#months.get(this.#meaning(words));
  }

  /** The months whose names start with these words. */
  monthsStartingWith(words: readonly string[]): number[] {
    const start = this.#meaning(words);
    return start.length < 3
      ? []
      : [...this.#months].filter(([name]) => name.startsWith(start)).map(([, month]) => month);
  }

  /** Each way to take a weekday from an end of the text. `weekday` is what is left of a day's count when it is divided by 7. */
  withoutWeekday(typed: string): { rest: string; weekday: number }[] {
    const text = bare(typed);
    return [...this.#weekdays].flatMap(([name, weekday]) => [
      ...(text.startsWith(name) ? [{ rest: text.slice(name.length), weekday }] : []),
      ...(text.endsWith(name) ? [{ rest: text.slice(0, -name.length), weekday }] : []),
    ]);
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
      this.#months.set(name, index + 1);
      this.#phrases.set(samples[index]?.join('') ?? name, index + 1);
    }
  }
}
