import { Stage, type MGPlayer, type Minigame, type Player, type Round } from '@arenakit/core';
import { messagesOf } from '@arenakit/ui';
import { onPlayBegin } from '../play/timing.js';
import type { Teams } from './game-teams.js';

/** Limits each round's `maxPlayers` to the number of players that the teams can hold. */
export function limitSeats(mg: Minigame, { capacity }: Teams): void {
  if (capacity === Infinity) return;
  const limited = new WeakSet<Round>();
  function limit(round: Round): void {
    if (limited.delete(round)) round.config.set({ maxPlayers: undefined });
    const seats = round.config.get('maxPlayers');
    if (seats > 0 && seats <= capacity) return;
    limited.add(round);
    round.config.set({ maxPlayers: capacity });
  }
  mg.on('round:created', ({ round }) => limit(round), -Infinity);
  mg.on('round:reset', ({ round }) => limit(round), -Infinity);
  mg.on('config:updated', () => mg.rounds.forEach(limit));
  mg.rounds.forEach(limit);
}

/**
 * Cancels the start of a round in which only one team would have players. The returned function
 * tries again to start the round that a player is in.
 */
export function requireOpponents(mg: Minigame, teams: Teams): (player: Player) => void {
  const refused = new WeakSet<Round>();

  function refuse(round: Round): void {
    refused.add(round);
    round.broadcast('arenakit.team.no-opponents');
    if (round.phase === Stage.PREPARING) round.setStage(Stage.WAITING);
  }
  function check({ round, cancel }: { round: Round; cancel: () => void }): void {
    refused.delete(round);
    if (teams.hasOpponents(round)) return;
    cancel();
    refuse(round);
  }
  mg.on('round:prepare', check, Infinity);
  mg.on('round:start', check, Infinity);

  return (player) => {
    const round = mg.getMGPlayer(player)?.round;
    if (round && refused.has(round) && teams.hasOpponents(round)) round.startIfReady();
  };
}

/** Assigns the teams when play begins, and finds a team for each player who enters later. */
export function assignTeams(mg: Minigame, teams: Teams): void {
  const t = messagesOf(mg);

  function spawnAndAnnounce(player: MGPlayer): void {
    const team = teams.of(player);
    if (!team) return;
    teams.spawn(player);
    const { body } = player;
    body.sendMessage(t('arenakit.team.joined', { team: team.name })(body.locale));
  }
  function assignLatecomer({ player, round }: { player: MGPlayer; round: Round }): void {
    if (round.phase !== Stage.PLAYING || player.spectating || teams.of(player)) return;
    if (teams.assignLatecomer(player)) spawnAndAnnounce(player);
    else player.setSpectating(true);
  }

  mg.on('round:start', ({ round, cancelled }) => cancelled || teams.assignAll(round), -Infinity);
  onPlayBegin(mg, (round) => round.alivePlayers.forEach(spawnAndAnnounce));
  mg.on('player:joined', assignLatecomer, Infinity);
  mg.on('player:spectating', assignLatecomer, Infinity);
}
