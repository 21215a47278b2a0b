import type { GameTypes } from '../engine/plugin.js';
import { InvalidArgumentError, messageOf } from '../errors.js';
import type { HostPlayer, Player } from '../host/player.js';
import { show } from '../input/wording.js';
import type { MGPlayer } from '../player/mg-player.js';
import type { RoundRuntime } from './runtime.js';
import { Seat } from './seat.js';
import { Stage } from './stage.js';

/**
 * `present`: in a round already, of any plugin. `occupied`: an overlapping arena is in use.
 * `unavailable`: the arena needs its owner's attention, and the log says why. More may be added.
 */
export type JoinRefusal =
  | 'full'
  | 'preparing'
  | 'playing'
  | 'resetting'
  | 'present'
  | 'offline'
  | 'dead'
  | 'cancelled'
  | 'occupied'
  | 'unavailable'
  | 'save-failed';

export type JoinResult<G extends GameTypes = GameTypes> =
  | { readonly ok: true; readonly player: MGPlayer<G> }
  | { readonly ok: false; readonly reason: JoinRefusal };

export interface JoinOptions {
  /** An index into the arena's spawns. */
  readonly spawn?: number;
  /** Join only to watch, which a round in progress allows. */
  readonly spectate?: boolean;
}

const refuse = (reason: JoinRefusal): JoinResult => ({ ok: false, reason });

function findRefusal(
  round: RoundRuntime,
  { id, dead }: HostPlayer,
  spectating: boolean,
): JoinRefusal | undefined {
  const { services, config, roster } = round;
  const { phase } = round.stages.current;
  if (services.members.has(id) || services.seats.has(id)) return 'present';
  if (dead) return 'dead';
  if (phase === Stage.RESETTING) return phase;
  if (!spectating) {
    if (phase === Stage.PREPARING && !config.get('allowJoinWhilePreparing')) return phase;
    if (phase === Stage.PLAYING && !config.get('allowJoinInProgress')) return phase;
  }
  const limit = config.get('maxPlayers');
  return limit > 0 && roster.occupancy >= limit ? 'full' : undefined;
}

/** Everything up to the first `await` is the reservation, and nothing else can come between. */
export async function join(
  round: RoundRuntime,
  player: Player,
  { spawn, spectate = false }: JoinOptions = {},
): Promise<JoinResult> {
  const { services, config, lease } = round;
  round.assertLive();
  if (typeof player?.id !== 'string') {
    throw new InvalidArgumentError(`addPlayer takes a Player, not ${show(player)}.`);
  }
  if (spawn !== undefined) round.spawns.at(spawn);
  const body = services.host.getPlayer(player.id);
  if (!body || player.online === false) return refuse('offline');
  const playing = round.stages.current.phase === Stage.PLAYING;
  const spectating = spectate || (playing && config.get('spectateOnJoin'));
  const refusal = findRefusal(round, body, spectating);
  if (refusal) return refuse(refusal);

  const seat = new Seat(round, body);
  if (!round.ask('player:join', { player: body })) seat.cancel('cancelled');
  if (!seat.refusal) services.interceptors.departing(body);
  if (seat.refusal) return refuse(seat.refusal);
  const claim = lease.take();
  if (typeof claim === 'string') return refuse(seat.cancel(claim));

  try {
    await Promise.all([services.claims.secure(claim), services.belongings.save(seat.handover)]);
    if (seat.refusal) return refuse(seat.refusal);
    services.belongings.take(seat.handover);
  } catch (error) {
    round.game.log.error(
      `${body.name} could not join ${show(round.arena.id)}: ${messageOf(error)}`,
    );
    return refuse(seat.cancel('save-failed'));
  }

  seat.vacate();
  const member = round.roster.add(body, { spectating });
  body.setGameMode(config.get('gameMode'));
  member.spawn(spawn);
  round.emit('player:joined', { player: member.api });
  if (!member.active) return { ok: true, player: member.api };
  if (spectating) round.emit('player:spectating', { player: member.api, spectating });
  else round.stages.start({ automatic: true });
  return { ok: true, player: member.api };
}
