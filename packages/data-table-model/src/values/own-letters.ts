/**
 * The letters with a mark that a language counts as letters of their own, so that Swedish "får" is not "far".
 * Where a letter has several forms, they stand together, and the first is the usual one.
 */
const ownLetters: Readonly<Record<string, string>> = {
  'az tr': 'ç ğ ö şș ü',
  'be kk ky mn': 'ё',
  'bs hr sr': 'č ć đð š ž',
  cs: 'č ř š ž',
  'da nb nn no': 'æä øö å',
  'es eu fil gl': 'ñ',
  et: 'š ž õ ä ö ü',
  'fi sv': 'å äæ öø',
  fo: 'á ðđ í ó ú ý æ øö',
  hu: 'öő üű',
  is: 'á ðđ é í ó ú ý æ öø',
  lt: 'č š ž',
  lv: 'č ģ ķ ļ ņ š ž',
  mt: 'ċ ġ ħ ż',
  pl: 'ą ć ę ł ń ó ś ź ż',
  ro: 'ă â î șş țţ',
  sk: 'ä č ô š ž',
  sl: 'č š ž',
  sq: 'ç ë',
  vi: 'ăắằẳẵặ âấầẩẫậ đð êếềểễệ ôốồổỗộ ơớờởỡợ ưứừửữự',
};

/** Gives each form of the locale's own letters, in lower case, with the usual form. */
export function ownLettersOf(locale: string): Map<string, string> {
  const { language } = new Intl.Locale(locale);
  const letters = Object.entries(ownLetters).find(([languages]) => languages.split(' ').includes(language))?.[1];
  return new Map(letters?.split(' ').flatMap((forms) => [...forms].map((form) => [form, forms.charAt(0)])));
}
