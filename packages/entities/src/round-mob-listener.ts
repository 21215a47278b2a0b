import { guard } from '@arenakit/base';
import {
  isMob,
  Stage,
  TICKS_PER_SECOND,
  type Click,
  type Damage,
  type FeatureContext,
  type Host,
  type HostPlayer,
  type Item,
  type ItemDeed,
  type ItemInput,
  type LastAttack,
  type Logger,
  type MGPlayer,
  type Mob,
  type MobListener,
  type MobTarget,
  type Round,
} from '@arenakit/core';
import { editedNumber, type Details } from '@arenakit/core/internal';
import { readDrops, type SpawnOptions } from './mob-options.js';

interface RoundMobDetails {
  readonly tag: string;
  readonly team: string | undefined;
  readonly owner: MGPlayer | undefined;
  readonly drops: readonly Item[];
  readonly spectatorClicks: boolean;
  readonly onClick: SpawnOptions['onClick'];
}

const teamSide = (team: string): string => `team:${team}`;

/** Players without a team are each on a side of their own, unless they may not fight each other. */
function sideOf({ team, id, round }: MGPlayer): string {
  if (team !== undefined) return teamSide(team);
  return round.config.get('pvp') ? `player:${id}` : 'players';
}

/** Applies a round's rules to one mob, and emits the events about it. */
export class RoundMobListener implements MobListener {
  readonly tag: string;
  readonly followsOwner: boolean;
  readonly #engine: FeatureContext;
  readonly #host: Host;
  readonly #round: Round;
  readonly #rollback: Round['rollback'];
  readonly #details: RoundMobDetails;
  #side: string | undefined;

  constructor(engine: FeatureContext, round: Round, details: RoundMobDetails) {
    const { tag, team, owner } = details;
    this.tag = tag;
    this.followsOwner = team === undefined && owner !== undefined;
    this.#side = team === undefined ? owner && sideOf(owner) : teamSide(team);
    this.#engine = engine;
    this.#host = engine.host;
    this.#round = round;
    this.#rollback = round.rollback;
    this.#details = details;
  }

  /** The owner's side changes with their team and with `pvp`. It stays after they have left. */
  get side(): string | undefined {
    const { owner } = this.#details;
    if (this.followsOwner && owner?.inRound) this.#side = sideOf(owner);
    return this.#side;
  }

  get owner(): HostPlayer | undefined {
    const { owner } = this.#details;
    return owner?.inRound && !owner.spectating ? this.#host.getPlayer(owner.id) : undefined;
  }

  targets(): MobTarget[] {
    if (!this.#isLive) return [];
    return this.#round.alivePlayers.flatMap((member) => {
      const body = member.away ? undefined : this.#host.getPlayer(member.id);
      return body ? { body, side: sideOf(member) } : [];
    });
  }

  reviewDamage(mob: Mob, damage: Damage): Damage | undefined {
    if (!this.#isLive) return undefined;
    const event = this.#describe(mob, damage);
    const { attacker, source } = event;
    if (damage.attacker && (!attacker || attacker.spectating)) return undefined;
    const isFriendly =
      isMob(source) && source.team !== undefined
        ? source.team === mob.team
        : attacker !== undefined && sideOf(attacker) === this.side;
    if (isFriendly && !this.#round.config.get('teamDamage')) return undefined;
    if (!this.#round.coreEvents.ask('entity:damage', event) || !this.#isLive) return undefined;
    const read = (field: 'amount' | 'knockback', usual: number): number =>
      editedNumber(event[field], usual, `the ${field} of entity:damage`, this.#log);
    const amount = read('amount', damage.amount);
    const edited = { ...damage, amount, knockback: read('knockback', 1) };
    const isAllowed = this.#useWeapon(damage, { kind: 'hurtMob', entity: mob, amount });
    return isAllowed && this.#isLive ? edited : undefined;
  }

  damaged(mob: Mob, damage: Damage): void {
    if (this.#isLive) this.#round.coreEvents.emit('entity:damaged', this.#describe(mob, damage));
  }

  died(mob: Mob, damage: Damage, last: LastAttack | undefined): void {
    if (this.#isLive) this.#useWeapon(damage, { kind: 'killMob', entity: mob });
    // The weapon's hook may have ended the round.
    if (!this.#isLive) return;
    const { cause, source } = damage;
    const creditTicks = this.#round.config.get('killCreditTime') * TICKS_PER_SECOND;
    const isRecent = last && (last.ticksAgo === 0 || last.ticksAgo < creditTicks);
    const killer = isRecent ? this.#memberOf(last.attacker) : undefined;
    const drops: ItemInput[] = [...this.#details.drops];
    const event = { entity: mob, cause, killer, source, drops };
    this.#round.coreEvents.emit('entity:died', event);
    guard(this.#log, 'The drops of entity:died', () => this.#drop(mob, event.drops), undefined);
  }

  clicked(mob: Mob, body: HostPlayer, { button, sneaking }: Click): boolean {
    const player = this.#isLive ? this.#memberOf(body) : undefined;
    if (!player || (player.spectating && !this.#details.spectatorClicks)) return false;
    const click = { player, entity: mob, button, sneaking };
    this.#round.coreEvents.emit('entity:interacted', click);
    const { onClick } = this.#details;
    if (onClick && player.inRound && this.#isLive) {
      guard(this.#log, "A mob's onClick", onClick, { ...click, round: this.#round });
    }
    return true;
  }

  /** A restore takes several ticks, so a mob can last a little longer than its round. */
  get #isLive(): boolean {
    return this.#rollback?.config !== undefined && this.#round.phase !== Stage.RESETTING;
  }

  get #log(): Logger {
    return this.#round.coreEvents.plugin.log;
  }

  /** Runs the hook of the custom item that struck the blow. Returns false if the hook cancels. */
  #useWeapon({ cause, attacker }: Damage, deed: ItemDeed): boolean {
    return cause !== 'attack' || !attacker || this.#engine.mayUseHeldItem(attacker, deed);
  }

  #memberOf(player: HostPlayer | undefined): MGPlayer | undefined {
    return player && this.#round.players.find(({ id }) => id === player.id);
  }

  #describe(
    entity: Mob,
    { cause, amount, attacker, source, knockback = 1 }: Damage,
  ): Details<'entity:damage'> {
    return { entity, cause, amount, knockback, attacker: this.#memberOf(attacker), source };
  }

  /** The limit on entities does not apply here, because a player may have earned these items. */
  #drop({ location }: Mob, drops: readonly ItemInput[]): void {
    if (!this.#isLive) return;
    const options = { tag: this.tag, velocity: undefined, merges: true };
    for (const item of readDrops(this.#host, drops)) {
      this.#host.entities?.drop(location, item, options);
    }
  }
}
