import { Argument } from '../arguments/argument.js';
import { nameAmong } from '../arguments/names.js';

const EXTENSION =
  /\.(schem|schematic|litematic|nbt|mcstructure|mca|slime|polar|zip|mcworld|rar|7z)$/i;

/**
 * Accepts only the names that `all` lists, so a path that a player types never reaches a source.
 * The refusals are the messages `none` and `unknown` under the key `messages`.
 */
export function fileArgument(all: () => readonly string[], messages: string): Argument<string> {
  function findAmong(names: readonly string[], typed: string): string | undefined {
    const alike = names.filter((name) => name.toLowerCase() === typed.toLowerCase());
    return alike.find((name) => name === typed) ?? alike[0];
  }
  return new Argument({
    suggest: all,
    read(reader, call) {
      const names = all();
      if (names.length === 0) call.refuse(`${messages}.none`);
      const syntax = nameAmong({
        all: () => names,
        find: (typed) => findAmong(names, typed) ?? findAmong(names, typed.replace(EXTENSION, '')),
        unknown: `${messages}.unknown`,
      });
      return syntax.read(reader, call);
    },
  });
}
