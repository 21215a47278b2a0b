import { randomBytes } from 'node:crypto';
import { FORMAT } from '../wire/messages.js';

/** It means nothing but to the process that made it. Other servers and the client only carry it. */
export const createTicket = (): string => `${FORMAT}.${randomBytes(24).toString('hex')}`;

/** For a ticket that opens no seat. It says nothing about other players' tickets. */
export function refusalOf(ticket: string): string {
  const format = Number(/^(\d+)\./.exec(ticket)?.[1] ?? FORMAT);
  const fault = format === FORMAT ? 'not valid, or has expired' : 'from another release';
  return `Your ticket to this server is ${fault}. Please connect again`;
}
