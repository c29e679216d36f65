/**
 * The marked letters that a language's writers never type bare, so that Swedish "får" is not "far". Polish, Czech,
 * Turkish and Vietnamese have letters of their own too, but a search for "lodz" or "da nang" is an everyday one there.
 * Where a letter has several forms, they stand together, and the first is the usual one.
 */
const ownLetters: Readonly<Record<string, string>> = {
  'be kk ky mn': 'ё',
  'da nb nn no': 'æä øö å',
  'es eu gl': 'ñ',
  et: 'õ ä ö ü',
  'fi sv': 'å äæ öø',
  'fo is': 'ðđ æ öø',
};

/** Gives each form of the locale's own letters, in lower case, with the usual form. */
export function ownLettersOf(locale: string): Map<string, string> {
  const { language } = new Intl.Locale(locale);
  const letters = Object.entries(ownLetters).find(([languages]) => languages.split(' ').includes(language))?.[1];
  return new Map(letters?.split(' ').flatMap((forms) => [...forms].map((form) => [form, forms.charAt(0)])));
}
