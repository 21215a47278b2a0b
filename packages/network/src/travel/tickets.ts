import { randomBytes } from 'node:crypto';
import { FORMAT } from '../wire/messages.js';

/**
 * Creates a random ticket. Only the process that created it can check it. Other servers and the
 * client only pass it on.
 */
export const createTicket = (): string => `${FORMAT}.${randomBytes(24).toString('hex')}`;

/** Returns the message for a ticket that is refused. It reveals nothing about other tickets. */
export function refusalOf(ticket: string): string {
  const format = Number(/^(\d+)\./.exec(ticket)?.[1] ?? FORMAT);
  const fault = format === FORMAT ? 'not valid, or has expired' : 'from another release';
  return `Your ticket to this server is ${fault}. Please connect again`;
}
