import { toPlain, type Text } from '@arenakit/text';

const LONGEST_REASON = 1000;

/** Describes a person who wants to join the server. There is no `Player` for them yet. */
export interface Login {
  readonly id: string;
  readonly name: string;
  /** The person's IP address, also behind a proxy. It is undefined if the host cannot know it. */
  readonly address: string | undefined;
}

/**
 * Returns a text that a client shows exactly as it is. Clients take `§` for the start of a colour
 * code, and disconnect with an error of their own if a text is too long.
 */
export function plainReason(reason: string | Text): string {
  const text = typeof reason === 'string' ? reason : toPlain(reason);
  return text.slice(0, LONGEST_REASON).replace(/§|(?!\n)\p{Cc}|\p{Cs}/gu, '');
}
