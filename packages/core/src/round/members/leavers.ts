import type { LeaveReason } from '../../plugin-api/events.js';
import type { Membership } from './membership.js';

interface Leaver {
  readonly member: Membership;
  readonly out: boolean;
}

/** Remembers the contestants who have left one play, so that joining again gains them nothing. */
export class Leavers {
  readonly #byId = new Map<string, Leaver>();

  remember(member: Membership, reason: LeaveReason): void {
    // Only the latest stay is kept, however often the player comes and goes.
    member.previous = undefined;
    this.#byId.set(member.api.id, { member, out: member.spectating || reason === 'death' });
  }

  /** Returns the player's membership as it was when they left. */
  find(id: string): Membership | undefined {
    return this.#byId.get(id)?.member;
  }

  /** Returns true if the player died, or was not in play when they left. */
  isOut(id: string): boolean {
    return this.#byId.get(id)?.out ?? false;
  }
}
