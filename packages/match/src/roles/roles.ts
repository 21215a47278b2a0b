import { show } from '@arenakit/base';
import { InvalidArgumentError, Stage } from '@arenakit/core';
import type { Feature, MGPlayer, Minigame, NameColor, Round } from '@arenakit/core';
import { NAME_COLORS } from '@arenakit/core/internal';
import { nameColors } from '@arenakit/ui';
import * as z from 'zod/mini';
import { isStanding } from '../play/contestants.js';
import { checkOptions, onlyOnce, requireById } from '../play/options.js';
import { onPlayBegin, perPlay } from '../play/timing.js';
import type { Condition } from '../victory/conditions.js';
import type { Side } from '../victory/scores.js';

export interface RoleOptions<SideId extends string = string> {
  /** The roles of one side win together. */
  readonly side: SideId;
  /**
   * How many players get this role, or a function from the number of players to that count. It is
   * rounded down. Exactly one role has no count, and all other players get that role.
   */
  readonly count?: number | ((players: number) => number) | undefined;
  /** The colour of these players' names, for the viewers in `knownTo`. */
  readonly color?: NameColor | undefined;
  /** Who sees the colour. The default is `role`, which means the players who have this role. */
  readonly knownTo?: 'role' | 'everyone' | undefined;
}

/**
 * Holds the secret roles of each play. They are not teams and not player state, so only the code
 * that has this object can read them.
 */
export class Roles<Id extends string = string, SideId extends string = string> {
  readonly #mg: Minigame;
  readonly #options: Readonly<Record<Id, RoleOptions<SideId>>>;
  readonly #sides: readonly SideId[];
  readonly #rolesIn: (round: Round) => Map<MGPlayer, Id>;

  /** @internal */
  constructor(mg: Minigame, options: Readonly<Record<Id, RoleOptions<SideId>>>) {
    this.#mg = mg;
    this.#options = options;
    this.#sides = [...new Set(Object.values<RoleOptions<SideId>>(options).map(({ side }) => side))];
    this.#rolesIn = perPlay(mg, () => new Map<MGPlayer, Id>());
    onPlayBegin(mg, (round) => this.#assign(round));
    mg.on('player:joined', ({ player }) => watchIfLate(player), Infinity);
    if (Object.values<RoleOptions>(options).some(({ color }) => color)) {
      const colorOf = (player: MGPlayer, viewer: MGPlayer): NameColor | undefined =>
        this.#colorOf(player, viewer);
      mg.on('round:started', ({ round }) => mg.use(nameColors).show(round, colorOf));
    }
  }

  /** Returns undefined before the play, and for a player who came after its start. */
  of(player: MGPlayer): Id | undefined {
    return this.#rolesIn(player.round).get(player);
  }

  sideOf(player: MGPlayer): SideId | undefined {
    const role = this.of(player);
    return role === undefined ? undefined : this.#options[role].side;
  }

  /** Returns the players of a side, including those who are out or have left. */
  members(round: Round, side: SideId): MGPlayer[] {
    this.#assertSide(side);
    return [...this.#rolesIn(round).keys()].filter((player) => this.sideOf(player) === side);
  }

  /**
   * Returns a victory condition in which the last side with a player in play wins. If the time is
   * up before that, the side `onTimeUp` wins. Without that option, it is a draw.
   */
  lastSide({ onTimeUp }: { readonly onTimeUp?: SideId | undefined } = {}): Condition {
    if (onTimeUp !== undefined) this.#assertSide(onTimeUp);
    return ({ round, timeUp }) => {
      const standing = this.#sides.map((id) => this.#side(round, id)).filter((it) => it.standing);
      if (standing.length <= 1) return standing[0] ?? 'draw';
      return timeUp ? (standing.find(({ team }) => team === onTimeUp) ?? 'draw') : undefined;
    };
  }

  #side(round: Round, id: SideId): Side {
    const players = this.members(round, id).filter(({ inRound }) => inRound);
    return { team: id, players, score: 0, standing: players.some(isStanding) };
  }

  #assertSide(side: SideId): void {
    const all = this.#sides.map((id) => ({ id }));
    requireById(this.#mg, 'side', all, side);
  }

  /** If there are too few players, the roles that are listed first are filled first. */
  #assign(round: Round): void {
    const { alivePlayers, random } = round;
    const waiting = random.shuffle(alivePlayers);
    const assigned = this.#rolesIn(round);
    const all = Object.entries(this.#options) as [Id, RoleOptions][];
    const counted = all.filter(([, { count }]) => count !== undefined);
    const uncounted = all.filter(([, { count }]) => count === undefined);
    for (const [id, { count = Infinity }] of [...counted, ...uncounted]) {
      const wanted = typeof count === 'function' ? count(alivePlayers.length) : count;
      for (const player of waiting.splice(0, wanted)) assigned.set(player, id);
    }
  }

  #colorOf(player: MGPlayer, viewer: MGPlayer): NameColor | undefined {
    const role = this.of(player);
    if (role === undefined) return undefined;
    const { color, knownTo } = this.#options[role];
    return knownTo === 'everyone' || this.of(viewer) === role ? color : undefined;
  }
}

/** A player without a role could not lose, so they can only watch. */
function watchIfLate(player: MGPlayer): void {
  if (player.inRound && player.round.phase === Stage.PLAYING) player.setSpectating(true);
}

function checkRoles(mg: Minigame, options: Readonly<Record<string, RoleOptions>>): void {
  const isCount = (it: unknown): boolean =>
    typeof it === 'function' || (typeof it === 'number' && it >= 0);
  const role = z.strictObject({
    side: z.string(),
    count: z.optional(z.custom(isCount, 'expected a number from 0, or a function')),
    color: z.optional(z.enum(NAME_COLORS)),
    knownTo: z.optional(z.enum(['role', 'everyone'])),
  });
  checkOptions(mg, 'The roles', z.record(z.string(), role), options);
  const uncounted = Object.keys(options).filter((id) => options[id]?.count === undefined);
  if (uncounted.length === 1) return;
  throw new InvalidArgumentError(
    `The roles of ${mg.name}: exactly one role must have no count, but these have none: ${show(uncounted)}.`,
  );
}

/** The API that `mg.use(roles)` returns. */
export interface RolesFeature {
  /** Defines the game's roles. A plugin can call this only once. */
  define<const All extends Readonly<Record<string, RoleOptions>>>(
    roles: All,
  ): Roles<keyof All & string, All[keyof All]['side']>;
}

/**
 * Gives each player a secret role when play begins, by chance. A player who joins later watches.
 *
 * @example
 * ```ts
 * import { roles, victory } from 'arenakit/match';
 *
 * const gameRoles = mg.use(roles).define({
 *   wolf: { side: 'wolves', count: (players) => Math.ceil(players / 5), color: 'red' },
 *   villager: { side: 'village' },
 * });
 * mg.use(victory).when(gameRoles.lastSide({ onTimeUp: 'village' }));
 * ```
 */
export const roles: Feature<RolesFeature> = {
  name: 'roles',
  shared: true,
  install: () => (mg) => {
    const markDefined = onlyOnce(mg, 'its roles');
    return {
      define(options) {
        checkRoles(mg, options);
        markDefined();
        return new Roles(mg, options);
      },
    };
  },
};
