import { InvalidArgumentError, show, type Logger } from '@arenakit/base';
import type { Capability } from '../../contracts/host/host.js';
import type { HostPlayer } from '../../contracts/host/player.js';
import { assertPosition, type Position } from '../../contracts/world/position.js';
import type { CapabilityChecker } from '../../kernel/capabilities.js';

/** Bedrock has no higher level. */
const MAX_LEVEL = 24_791;

interface MemberWithBody {
  readonly body: HostPlayer;
  readonly round: {
    readonly plugin: { readonly log: Logger };
    readonly server: { readonly capabilities: CapabilityChecker };
  };
}

/**
 * Sets one member's flight, level, compass and name tag. Flight and level are belongings, so they
 * are restored with those. A host does not save the other two, so this class undoes them when the
 * member leaves, and sets them again after a reconnect.
 */
export class BodySettings {
  readonly #member: MemberWithBody;
  #compass: Position | undefined;
  #nameTagHidden = false;

  constructor(member: MemberWithBody) {
    this.#member = member;
  }

  /** Returns the player's movement state. It is false on a host that does not report that. */
  readMovement(state: 'sneaking' | 'sprinting' | 'onGround'): boolean {
    return this.#supports('movement-state', `Reading ${state}`) && !!this.#member.body[state];
  }

  setFlight(allowed: boolean): void {
    if (this.#supports('flight', 'setFlight')) this.#member.body.allowFlight?.(allowed);
  }

  setLevel(level: number, progress: number): void {
    if (!Number.isInteger(level) || level < 0 || level > MAX_LEVEL) {
      throw new InvalidArgumentError(
        `A level is a whole number from 0 to ${MAX_LEVEL}, not ${show(level)}.`,
      );
    }
    if (typeof progress !== 'number' || !(progress >= 0 && progress <= 1)) {
      throw new InvalidArgumentError(`A level's progress is from 0 to 1, not ${show(progress)}.`);
    }
    if (this.#supports('level', 'setLevel')) this.#member.body.setLevel?.(level, progress);
  }

  setCompass(target: Position | undefined): void {
    if (target !== undefined) assertPosition(target, "A compass's target");
    if (!this.#supports('compass', 'setCompass')) return;
    this.#compass = target && Object.freeze({ x: target.x, y: target.y, z: target.z });
    this.#member.body.setCompass?.(this.#compass);
  }

  setNameTagHidden(hidden: boolean): void {
    if (hidden === this.#nameTagHidden) return;
    if (hidden && !this.#supports('name-tag', 'The setting nameTags')) return;
    this.#nameTagHidden = hidden;
    this.#member.body.setNameTagShown?.(!hidden);
  }

  /** Call this when the member has a new connection. */
  reapply(): void {
    const { body } = this.#member;
    if (this.#compass) body.setCompass?.(this.#compass);
    if (this.#nameTagHidden) body.setNameTagShown?.(false);
  }

  /** Call this when the member leaves. */
  undo(): void {
    if (this.#compass) this.setCompass(undefined);
    this.setNameTagHidden(false);
  }

  #supports(capability: Capability, what: string): boolean {
    const { server, plugin } = this.#member.round;
    return server.capabilities.supports(capability, what, plugin.log);
  }
}
