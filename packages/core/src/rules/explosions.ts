import { show } from '@arenakit/base';
import type {
  ExplosionDetails,
  ExplosionListener,
  ExplosionOrigin,
  ExplosionRules,
} from '../contracts/host/explosion-port.js';
import type { HostListener } from '../contracts/host/listener.js';
import type { HostPlayer } from '../contracts/host/player.js';
import type { Block } from '../contracts/world/block.js';
import { assertPosition, blockAt, type Position } from '../contracts/world/position.js';
import type { EngineExtensions } from '../extensions/engine-extensions.js';
import type { Worlds } from '../kernel/worlds.js';
import type { ArenaRollback } from '../recovery/rollback/arena-rollback.js';
import type { Rollbacks } from '../recovery/rollback/rollbacks.js';
import type { MemberRound, Membership } from '../round/members/membership.js';
import type { PlayerRegistry } from '../round/members/player-registry.js';

type ExplosionRound = MemberRound & { readonly play: { readonly number: number } };

interface ExplosionRulesDependencies {
  readonly seed: number | string;
  readonly players: PlayerRegistry;
  readonly rollbacks: Rollbacks;
  readonly worlds: Worlds;
  readonly extensions: Pick<EngineExtensions, 'isProtected'>;
  /** Returns the round that is using the arena with this tag. */
  roundWithTag(tag: string): ExplosionRound | undefined;
}

/** Keeps one explosion inside its round, and emits the events about it. */
class RoundExplosionListener implements ExplosionListener {
  readonly tag: string;
  readonly seed: string;
  readonly hasBounds: boolean;
  readonly rollsBack: boolean;
  readonly #deps: ExplosionRulesDependencies;
  readonly #round: ExplosionRound;
  readonly #rollback: ArenaRollback;
  readonly #member: Membership | undefined;
  readonly #team: string | undefined;

  constructor(
    deps: ExplosionRulesDependencies,
    round: ExplosionRound,
    rollback: ArenaRollback,
    { by, team }: ExplosionOrigin,
  ) {
    const member = by && deps.players.members.get(by.id);
    this.tag = rollback.arenaKey;
    this.seed = `${deps.seed}/${this.tag}/${round.play.number}`;
    this.hasBounds = rollback.place.bounds !== undefined;
    this.rollsBack = rollback.records.length > 0;
    this.#deps = deps;
    this.#round = round;
    this.#rollback = rollback;
    this.#member = member?.round === round ? member : undefined;
    this.#team = team ?? this.#member?.team;
  }

  get active(): boolean {
    return this.#round.arenaUse.rollback === this.#rollback;
  }

  get owner(): HostPlayer | undefined {
    return this.#member?.inPlay ? this.#member.body : undefined;
  }

  get rules(): ExplosionRules {
    const { config } = this.#round;
    return {
      breakBlocks: config.get('allowExplosions'),
      dropBlocks: config.get('blockDrops') === true,
      makeFire: config.get('allowBlockIgnite'),
      throwFireCharges: config.get('throwFireCharges'),
      fireballPower: config.get('fireballPower'),
    };
  }

  candidates(): readonly Membership[] {
    return this.#round.roster.members;
  }

  // The rules on PvP are checked here too, because they must still hold after the owner has left.
  mayTouch(player: HostPlayer): boolean {
    const victim = this.#deps.players.members.get(player.id);
    if (victim?.round !== this.#round || !victim.inPlay || victim.away) return false;
    if (!this.#isInside(player.location)) return false;
    if (victim === this.#member) return true;
    return (!this.#member || this.#round.config.get('pvp')) && this.mayHurtTeam(victim.team);
  }

  mayHurtTeam(team: string | undefined): boolean {
    return team === undefined || team !== this.#team || this.#round.config.get('teamDamage');
  }

  chooseBlocks(
    { position, power, source }: ExplosionDetails,
    reached: readonly Position[],
  ): Position[] {
    const by = this.#member?.active ? this.#member.api : undefined;
    const blocks = reached.filter((block) => this.#mayChange(block));
    const event = { position, power, by, source, blocks };
    return this.#round.ask('block:explode', event) ? this.#readBlocks(event.blocks) : [];
  }

  mayIgnite(position: Position, block: Block): boolean {
    const member = this.#member;
    if (!member?.inPlay || !this.#mayChange(position)) return false;
    return (
      this.#round.ask('block:ignite', { player: member.api, position, block }) && member.inPlay
    );
  }

  beginChange(position: Position): boolean {
    if (!this.#mayChange(position)) return false;
    const rollback = this.#rollback;
    if (!this.hasBounds) rollback.log(position, this.#blockAt(position));
    rollback.placed.delete(position);
    return true;
  }

  wasPlaced(position: Position): boolean {
    return this.#rollback.placed.has(position, this.#blockAt(position));
  }

  markPlaced(position: Position): void {
    this.#rollback.placed.add(position, this.#blockAt(position));
  }

  #blockAt(position: Position): Block {
    return this.#deps.worlds.require(this.#rollback.place.world).getBlock(position);
  }

  /** An arena without bounds reaches everywhere, except into the other arenas that are in use. */
  #isInside(position: Position): boolean {
    const covering = this.#deps.rollbacks.at(this.#rollback.place.world, position);
    return covering === (this.hasBounds ? this.#rollback : undefined);
  }

  #mayChange(position: Position): boolean {
    const { world } = this.#rollback.place;
    return (
      this.active && this.#isInside(position) && !this.#deps.extensions.isProtected(world, position)
    );
  }

  #readBlocks(blocks: readonly Position[]): Position[] {
    try {
      for (const position of blocks) assertPosition(position, 'A block');
      return blocks.map((position) => blockAt(position));
    } catch {
      this.#round.plugin.log.error(
        `A listener set the blocks of block:explode to ${show(blocks)}, so no block was broken. ` +
          'They must be a list of positions.',
      );
      return [];
    }
  }
}

export function explosionRules(
  deps: ExplosionRulesDependencies,
): Pick<HostListener, 'listenToExplosion'> {
  return {
    listenToExplosion(origin) {
      const round = deps.roundWithTag(origin.tag);
      const rollback = round?.arenaUse.rollback;
      if (!round || !rollback) return undefined;
      return new RoundExplosionListener(deps, round, rollback, origin);
    },
  };
}
