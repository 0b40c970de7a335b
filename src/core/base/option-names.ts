/** An invisible separator. `quoted` takes it out of users' text, which so can never pass for an option. */
export const OPTION_MARK = '\u2063';
const REFERENCE = new RegExp(`${OPTION_MARK}(\\w+)${OPTION_MARK}`, 'g');

/** An option inside a message, by its declared name. Whoever shows the message spells it in the reader's terms. */
export function option(name: string): string {
  return OPTION_MARK + name + OPTION_MARK;
}

export function spellOptions(message: string, spell: (name: string) => string): string {
  return message.replace(REFERENCE, (_, name: string) => spell(name));
}

/** minCount -> --min-count */
export function flagOf(name: string): string {
  return `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

/** For terminals, files and programs. */
export function withFlags(message: string): string {
  return spellOptions(message, flagOf);
}
