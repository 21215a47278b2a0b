import type { Entity } from '../../contracts/host/entity.js';
import type { Host } from '../../contracts/host/host.js';
import type { DamageCause } from '../../contracts/host/damage.js';
import type { HostPlayer } from '../../contracts/host/player.js';
import { Stage } from '../../contracts/stage.js';
import { TICKS_PER_SECOND } from '../../kernel/scheduler.js';
import type { MGPlayer } from '../../plugin-api/mg-player.js';
import type { RoundContext } from '../round-context.js';

const DAMAGING_EFFECTS = new Set(['minecraft:poison', 'minecraft:wither']);

interface TrackedMember {
  readonly api: MGPlayer;
  readonly body: HostPlayer;
  readonly inPlay: boolean;
  readonly round: RoundContext & {
    readonly server: { readonly host: Host; readonly scheduler: { readonly now: number } };
  };
}

/** Remembers who last hurt one member, and announces each of that member's deaths once. */
export class DeathTracker {
  /** The number of deaths that have been announced. */
  count = 0;
  /**
   * True from a fall out of the bounds until its death is announced. The host does not know the
   * cause of that death.
   */
  fellOut = false;
  readonly #member: TrackedMember;
  #attacker: MGPlayer | undefined;
  /** The attacker of the hit that `survives` is announcing. */
  #currentAttacker: MGPlayer | undefined;
  #hurtAt = 0;
  /** The tick at which the member disconnected. The credit does not run out while they are away. */
  #pausedAt: number | undefined;
  #announcing = false;

  constructor(member: TrackedMember) {
    this.#member = member;
  }

  hurtBy(attacker: MGPlayer | undefined): void {
    if (!attacker || attacker === this.#member.api) return;
    this.#attacker = attacker;
    this.#hurtAt = this.#now;
  }

  /**
   * Runs the listeners of a hit. If one of them kills the member in its own way, the attacker gets
   * the credit, and this returns false. The hit must then stop, or it would reach the next life.
   */
  survives(attacker: MGPlayer | undefined, runListeners: () => void): boolean {
    const { count } = this;
    const outerAttacker = this.#currentAttacker;
    if (attacker && attacker !== this.#member.api) this.#currentAttacker = attacker;
    try {
      runListeners();
    } finally {
      this.#currentAttacker = outerAttacker;
    }
    return this.count === count || this.#legacyRules;
  }

  pause(): void {
    this.#pausedAt = this.#now;
  }

  resume(): void {
    this.#hurtAt += this.#now - (this.#pausedAt ?? this.#now);
    this.#pausedAt = undefined;
    this.fellOut = false;
  }

  /** Emits `player:died`. `attacker` is the player who did the fatal damage, if there is one. */
  announce(cause: DamageCause, attacker?: MGPlayer, source?: Entity): void {
    const { api: player, round } = this.#member;
    const direct = this.#legacyRules || attacker !== player ? attacker : undefined;
    const details = {
      player,
      cause: this.causeOf(cause),
      killer: direct ?? this.#credited,
      source,
    };
    const wasAnnouncing = this.#announcing;
    this.count++;
    this.fellOut = false;
    this.#attacker = undefined;
    this.#announcing = true;
    round.emit('player:died', details);
    this.#announcing = wasAnnouncing;
  }

  /** Returns the real cause of the damage or death that the host has reported. */
  causeOf(reported: DamageCause): DamageCause {
    return this.fellOut && reported === 'other' ? 'void' : reported;
  }

  /** Ends the fire and the effects that would go on hurting the member in their next life. */
  endLastingDamage(): void {
    const { body } = this.#member;
    body.extinguish?.();
    if (this.#legacyRules) return;
    for (const { type } of body.effects) if (DAMAGING_EFFECTS.has(type)) body.removeEffect(type);
  }

  /** Announces a death that the body does not go through. Returns whether it did. */
  countWithoutDying(): boolean {
    if (this.#announcing || this.#legacyRules) return false;
    this.endLastingDamage();
    this.announce('other');
    return true;
  }

  /** Call this before a member leaves because of a disconnect. In a fight, that is a death. */
  loggedOut(): void {
    const { inPlay, round } = this.#member;
    if (inPlay && round.api.phase === Stage.PLAYING && this.#credited) this.announce('logout');
  }

  /** An attacker who has left gets no credit, because a listener could not change them any more. */
  get #credited(): MGPlayer | undefined {
    if (this.#legacyRules) return undefined;
    if (this.#currentAttacker?.inRound) return this.#currentAttacker;
    if (!this.#attacker?.inRound) return undefined;
    const ticks = this.#member.round.config.get('killCreditTime') * TICKS_PER_SECOND;
    return (this.#pausedAt ?? this.#now) - this.#hurtAt < ticks ? this.#attacker : undefined;
  }

  get #now(): number {
    return this.#member.round.server.scheduler.now;
  }

  get #legacyRules(): boolean {
    return this.#member.round.server.host.legacyRules === true;
  }
}
