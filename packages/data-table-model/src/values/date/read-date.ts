import { once } from '../codec.js';
import { isRead, onlyReading, type Reading, Refusal } from '../refusal.js';
import { plainText } from '../typed-text.js';
import { type Calendar, gregorian, likelyReckoning, type Reckoning, secondReckoning } from './calendar.js';
import { DateWords, wordsOf } from './date-words.js';
import { countDays, readIsoDay } from './days.js';

/** The order of a date's fields, such as `dmy`. */
export type Order = string;

/** How a locale writes a date in numbers. */
export interface DateStyle {
  readonly locale: string;
  readonly calendar: Calendar;
  readonly order: Order;
  /** What stands between the first two numbers. */
  readonly separator: string;
  /** The first Gregorian year that two digits can stand for. Without it they are refused. */
  readonly twoDigitYearStart: number | undefined;
}

/** One way to read a date's numbers. */
interface Attempt {
  readonly calendar: Calendar;
  readonly year: string;
  readonly month: string | number;
  readonly day: string;
  /** The text is written just as this locale writes its dates. */
  readonly isOwnStyle: boolean;
}

/** After an ISO date, this says that its year is Gregorian, however unlikely that looks. */
export const gregorianMark = ' AD';

/** Digits of the scripts in which dates are often written in another calendar. */
const arabicOrThaiDigit = /[\u0660-\u0669\u06f0-\u06f9\u0e50-\u0e59]/;
const persianDigit = /[\u06f0-\u06f9]/;

/** The year before the first of each era in which Japanese and Taiwanese offices count. */
const eras: Readonly<Record<string, number>> = { 令和: 2018, 平成: 1988, 昭和: 1925, 民國: 1911 };

function withoutEra(text: string): string {
  const [start = '', era = '', year] = /^(?:中華)?(\p{L}{2}) ?0?([1-9]\d{0,2}|元) ?年/u.exec(text) ?? [];
  const before = eras[era];
  return before ? text.replace(start, `${before + (Number(year) || 1)}年`) : text;
}

/** The order that Chinese, Japanese and Korean give by a word after each number. */
function labelledOrder(text: string): Order | undefined {
  const labels = Array.from(text.matchAll(/\d ?(?:([年년])|([月월])|[日号일])/g), ([, y, m]) =>
    y ? 'y' : m ? 'm' : 'd',
  );
  return labels.length === 3 && new Set(labels).size === 3 ? labels.join('') : undefined;
}

export function separatorOf(text: string): string {
  const between = /\d(\D+)\d/.exec(text)?.[1] ?? '';
  return between.trim() || between;
}

/** Reads a date as people type it. Text with more than one reading is refused. */
export class DateReader {
  readonly #style: DateStyle;
  /** The calendars in which people of this locale count years. */
  readonly #reckonings: readonly (Reckoning | undefined)[];
  readonly #ownWords: () => DateWords[];
  readonly #englishWords = once(() => new DateWords('en', gregorian));

  constructor(style: DateStyle) {
    const { locale, calendar } = style;
    this.#style = style;
    this.#reckonings = ['gregory', calendar.reckoning, secondReckoning(locale) ?? 'gregory'];
    this.#ownWords = once(() => [...new Set([calendar, gregorian])].map((each) => new DateWords(locale, each)));
  }

  read(typed: string): Reading<number> {
    const text = withoutEra(plainText(typed));
    if (/^\d{4}-\d\d-\d\d( AD)?$/.test(text)) return this.#readIso(text);
    if (/^(\d{6}|\d{8})$/.test(text)) return this.#readCompact(text);
    // Only marks that dates have may stand between the numbers and words.
    if (/[^\p{L}\p{M}\d .,/()'°\u060c\u05f3\u0970\u0f0b\u2e41-]|^-/u.test(text)) return undefined;
    return this.#readFields(text, typed) ?? this.#readWithWeekday(typed);
  }

  /** `typed` still has the digits of its own script. */
  #readFields(text: string, typed: string): Reading<number> {
    const numbers = text.match(/\d+/g) ?? [];
    const words = wordsOf(text);
    if (numbers.length === 2) return this.#readMonthName(numbers, words);
    if (numbers.length !== 3 || !this.#sayNothing(words)) return undefined;
    if (words.length === 0) return this.#readNumeric(numbers, separatorOf(text), typed);
    const order = labelledOrder(text);
    if (order) return this.#inOrder(order, numbers, gregorian, false);
    // The Vietnamese "tháng 3 5, 2024" names its month first, against the order of the locale.
    if (/^\p{L}+ \d\d? \d/u.test(text)) return new Refusal('ambiguous');
    return this.#readNumeric(numbers, separatorOf(text), typed);
  }

  /** A weekday may come first or last. If the date falls on another, one of the two is a mistake. */
  #readWithWeekday(typed: string): Reading<number> {
    if (!/\p{L}/u.test(typed)) return undefined;
    const ways = [...this.#ownWords(), this.#englishWords()].flatMap((known) => known.withoutWeekday(typed));
    return onlyReading(
      ways.map(({ rest, weekday }) => {
        const day = this.#readFields(withoutEra(plainText(rest).replace(/^[.,) ]+/, '')), typed);
        return isRead(day) && (day - weekday) % 7 !== 0 ? new Refusal('ambiguous') : day;
      }),
    );
  }

  #sayNothing(words: readonly string[]): boolean {
    return words.length === 0 || this.#ownWords().some((known) => known.sayNothing(words));
  }

  #readIso(text: string): Reading<number> {
    const reckoning = likelyReckoning(Number(text.slice(0, 4))) ?? 'gregory';
    // In Iran, 1403-01-01 may be meant in either calendar.
    const isDoubtful = reckoning !== 'gregory' && this.#reckonings.includes(reckoning);
    return isDoubtful && !text.endsWith(gregorianMark) ? new Refusal('other-calendar') : readIsoDay(text);
  }

  /** `20240305`, or the locale's order with no marks. A year of our time tells which it is. */
  #readCompact(digits: string): Reading<number> {
    const readings = [...new Set(['ymd', this.#style.order])].map((order) => {
      let rest = digits;
      const fields = [...order].map((field) => {
        const width = field === 'y' ? digits.length - 4 : 2;
        const taken = rest.slice(0, width);
        rest = rest.slice(width);
        return taken;
      });
      const year = fields[order.indexOf('y')] as string;
      if (digits.length === 6) return this.#inOrder(order, fields, this.#style.calendar, false);
      return /^(19|2[0-2]|9999)/.test(year) ? this.#inOrder(order, fields, gregorian, false) : undefined;
    });
    return onlyReading(readings);
  }

  #readNumeric(numbers: readonly string[], separator: string, typed: string): Reading<number> {
    const { order, calendar } = this.#style;
    const isYearFirst = (numbers[0] as string).length > 2;
    const year = isYearFirst ? (numbers[0] as string) : (numbers[2] as string);
    const fitsOrder = order.startsWith('y') ? isYearFirst || year.length <= 2 : !isYearFirst;
    // A Gregorian year, where the locale has another calendar, comes from elsewhere, and so may its order.
    const usedCalendar = likelyReckoning(Number(year)) === 'gregory' ? gregorian : calendar;
    const hasForeignDigits =
      arabicOrThaiDigit.test(typed) && this.#reckonings.every((reckoning) => reckoning === 'gregory');
    const isOwnStyle = separator === this.#style.separator && fitsOrder && usedCalendar === calendar;
    // The Persian and the Islamic calendar are in the same century, and only the digits tell their dates apart.
    if (!isOwnStyle && usedCalendar.name.startsWith('islamic') && persianDigit.test(typed))
      return new Refusal('other-calendar');
    const read = (orders: readonly Order[]): Reading<number> =>
      onlyReading(orders.map((each) => this.#inOrder(each, numbers, usedCalendar, isOwnStyle && !hasForeignDigits)));

    // Kyrgyz writes year-day-month, which cannot be told from everyone else's order.
    if (isYearFirst) return read(order === 'ydm' ? ['ymd', 'ydm'] : ['ymd']);
    if (isOwnStyle) return read([order]);
    const mayStartWithYear = year.length <= 2 && (numbers[0]?.length === 2 || order.startsWith('y'));
    if (mayStartWithYear) return read(['dmy', 'mdy', 'ymd']);
    // Those who put the month first mostly write slashes. With any other mark, a reader who puts the day first is right.
    if (order === 'dmy' && separator !== '/') return read(['dmy']);
    // People type slashes, hyphens and spaces for one another. Only a dot, or its absence, points to another country.
    const isOwnHabit = fitsOrder && usedCalendar === calendar && ![separator, this.#style.separator].includes('.');
    return (isOwnHabit ? read([order]) : undefined) ?? read(['dmy', 'mdy']);
  }

  #readMonthName(numbers: readonly string[], words: readonly string[]): Reading<number> {
    const [first = '', second = ''] = numbers;
    const read = ({ calendar }: DateWords, month: number | undefined, isOwnStyle: boolean): Reading<number>[] => {
      if (month === undefined) return [];
      const dayFirst = this.#check({ calendar, month, isOwnStyle, day: first, year: second });
      const yearFirst = this.#check({ calendar, month, isOwnStyle, day: second, year: first });
      return first.length > 2 || this.#style.order.startsWith('y') ? [dayFirst, yearFirst] : [dayFirst];
    };
    const own = this.#ownWords();
    const exact = own.flatMap((known) => read(known, known.month(words), known.calendar === this.#style.calendar));
    if (exact.length > 0) return onlyReading(exact);
    // In Finnish, "Mar" may be the start of November's name, or the March of an English spreadsheet.
    return onlyReading([
      ...own.flatMap((known) => known.monthsStartingWith(words).flatMap((month) => read(known, month, false))),
      ...read(this.#englishWords(), this.#englishWords().month(words), false),
    ]);
  }

  #inOrder(order: Order, numbers: readonly string[], calendar: Calendar, isOwnStyle: boolean): Reading<number> {
    const field = (name: string): string => numbers[order.indexOf(name)] as string;
    if (field('m').length > 2) return undefined;
    return this.#check({ calendar, isOwnStyle, year: field('y'), month: field('m'), day: field('d') });
  }

  #check({ calendar, year, month, day, isOwnStyle }: Attempt): Reading<number> {
    if (day.length > 2 || year.length > 5) return undefined;
    const fullYear = year.length === 2 ? this.#widen(Number(year), calendar) : Number(year);
    const fields = { year: fullYear ?? 2000, month: Number(month), day: Number(day) };
    if (fullYear === undefined || year.length === 1 || year.length === 3) {
      return gregorian.dayOf({ ...fields, year: 2000 }) === undefined ? undefined : new Refusal('short-year');
    }
    // A year that is of our time in another calendar is taken at its word only where nobody uses that calendar.
    const reckoning = likelyReckoning(fullYear) ?? calendar.reckoning;
    if (reckoning !== calendar.reckoning && (!isOwnStyle || this.#reckonings.includes(reckoning))) {
      return new Refusal('other-calendar');
    }
    return calendar.dayOf(fields);
  }

  /** The year with these last two digits in the hundred years from `twoDigitYearStart` on. */
  #widen(digits: number, calendar: Calendar): number | undefined {
    const { twoDigitYearStart } = this.#style;
    if (twoDigitYearStart === undefined) return undefined;
    const start = calendar.fieldsOf(countDays(twoDigitYearStart, 1, 1)).year;
    return start + ((digits - (start % 100) + 100) % 100);
  }
}
