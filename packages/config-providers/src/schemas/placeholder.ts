// {{name}}, ${name} and #{name}.
const anywhere = /\{\{[\w .:-]{1,64}\}\}|[$#]\{[\w .:-]{1,64}\}/;
// {name}, <name>, [[name]], $(name), $NAME, $NAME$, %name% and %%name%%. Inside a word they may be a random key's
// characters, so they must stand apart.
const standingApart =
  /(^|[/.:=@ _-])(\{[A-Za-z][\w.]{1,64}\}|<[A-Za-z][\w .-]{1,64}>|\[\[[A-Za-z][\w.]{1,64}\]\]|\$\([A-Za-z][\w.]{1,64}\)|\$[A-Z][A-Z_]{2,64}\d?\$?|%%?[A-Za-z][\w.]{2,64}%%?)($|[/.:&?@ _-])/;

/** Whether text still has a variable that a device-management console or a template should have filled in. */
export function hasPlaceholder(text: string): boolean {
  // A console that treats the value as an address encodes the braces.
  const plain = text.replace(/%7B/gi, '{').replace(/%7D/gi, '}');
  return anywhere.test(plain) || standingApart.test(plain);
}
