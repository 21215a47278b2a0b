import { readFile } from 'node:fs/promises';
import { Classes } from './classes.js';
import { wordsIn } from './names.js';

const COMMENT_LINE = /^ *(\/\/|\/\*\*|\* ).*/gm;
const COMPOUND = /^[a-z]+[A-Z]/;
/** Members of the host's classes that the Script API has too. A test holds this to its declarations. */
const SHARED = wordsIn(
  'addEffect gameMode getBlock playSound removeEffect runCommand sendMessage setGameMode',
);

/**
 * Only the host touches the Script API, so every name that must match the game's is in its files. This
 * gives all their words but the names that the host has made up.
 */
export async function hostNames(files: readonly string[]): Promise<Set<string>> {
  const classes = new Classes();
  const texts = await Promise.all(files.map((file) => readFile(file, 'utf8')));
  await Promise.all(files.map((file) => classes.read(file, new Set())));
  const { members } = classes;
  const words = texts.flatMap((text) => wordsIn(text.replace(COMMENT_LINE, '')));
  return new Set([
    ...SHARED,
    ...words.filter((word) => !(COMPOUND.test(word) && members.has(word))),
  ]);
}
