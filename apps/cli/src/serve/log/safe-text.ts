import { oneLine } from '@arenakit/base';

const HIDDEN = '***';
/** A shorter secret could be an ordinary word or number, and hiding that would ruin the log. */
const SHORTEST_SECRET = 6;
const PASSWORD_IN_URL = /(:\/\/[^\s:/@]*:)[^\s/]+@/g;
/** Matches a command, or a plugin's command, whose arguments are likely to be a password. */
const PASSWORD_COMMAND =
  /^((?:\S+\s+)??(?:l|login|reg|register|unregister|auth|2fa|\S*(?:passw(?:or)?d|secret|token)))\s+\S.*$/is;

/** Returns a secret setting. If it is a URL, it also returns the password as typed and decoded. */
function spellingsOf(secret: string): string[] {
  const password = /:\/\/[^:]*:(.*)@/s.exec(secret)?.[1];
  if (password === undefined) return secret.includes('://') ? [] : [secret];
  try {
    return [password, decodeURIComponent(password)];
  } catch {
    return [password];
  }
}

/** Returns a function that hides these secrets in a text, and the password in any URL. */
export function createSecretHider(secrets: readonly string[]): (text: string) => string {
  const hidden = secrets
    .flatMap(spellingsOf)
    .filter(({ length }) => length >= SHORTEST_SECRET)
    .flatMap((secret) => [secret, oneLine(secret)])
    .sort((a, b) => b.length - a.length);
  return (text) =>
    hidden
      .reduce((rest, secret) => rest.replaceAll(secret, HIDDEN), text)
      .replace(PASSWORD_IN_URL, `$1${HIDDEN}@`);
}

/** Returns a command as it may be logged. An unknown one may be a misspelt `/login`. */
export function withoutPassword(line: string, { isKnown }: { isKnown: boolean }): string {
  return line.replace(isKnown ? PASSWORD_COMMAND : /^(\S+)\s+\S.*$/s, `$1 ${HIDDEN}`);
}

/** Returns the "at ..." lines of a stack. Lines of the error's message are left out. */
export function framesOf(error: unknown): string[] {
  if (!(error instanceof Error) || typeof error.stack !== 'string') return [];
  const lines = error.stack.replace(error.message, '').split('\n');
  return lines.filter((line) => /^ +at /.test(line));
}
