import { directory, Stage, TICKS_PER_SECOND } from 'arenakit/core';
import { MODERATOR, type Check, type Run } from './run.fixture.js';

/** Checks that chat stays in its round and its team. */
export function checkChat(run: Run): Check {
  // In a game with lives, a player who dies will respawn, unless that death eliminates them.
  const respawning = new WeakSet();
  run.on('player:died', ({ player }) => run.setting.usesMatch && respawning.add(player));
  run.on('player:respawned', ({ player }) => respawning.delete(player));
  run.on('player:eliminated', ({ player }) => respawning.delete(player));
  run.on('player:chatted', ({ round, player: speaker, message }) => {
    const hearers = run.online.filter(({ messages }) =>
      messages.at(-1)?.endsWith(`${speaker.name}> ${message}`),
    );
    run.count('chat lines');
    for (const hearer of hearers) {
      const member = run.mg.getMGPlayer(hearer);
      const fault = `${hearer.name} heard ${speaker.name}`;
      run.expect('chat stays in its round', member?.round === round, fault);
      if (!member?.team || !speaker.team || member.team === speaker.team) continue;
      const waits = round.phase === Stage.PLAYING && respawning.has(member);
      if (!run.setting.config.teamChat) continue;
      if (!member.spectating) run.expect('team chat stays in the team', false, fault);
      else run.expect('the respawning stay in their team chat', !waits, fault);
    }
  });
  return {};
}

/** Checks that no message, sidebar or lobby sign names a vanished player, and no list counts them. */
export function checkVanishing(run: Run): Check {
  const messagesRead = new WeakMap();
  let wasVanished = false;
  let lastSeenAt = 0;
  return {
    afterStep() {
      const vanished = run.moderation.isVanished(run.players.get(MODERATOR));
      if (!vanished || !wasVanished) lastSeenAt = run.tick;
      // The examples draw their sidebars again within a second.
      const redrawn = run.tick > lastSeenAt + TICKS_PER_SECOND;
      const shown = run.mg.lobby.signs.flatMap(({ location }) =>
        run.server.world(location.world).getSign(location),
      );
      for (const player of run.online.filter(({ name }) => name !== MODERATOR)) {
        shown.push(...player.messages.slice(messagesRead.get(player) ?? 0));
        if (redrawn) shown.push(...(player.sidebar?.lines ?? []));
        messagesRead.set(player, player.messages.length);
      }
      const leak = vanished && wasVanished && shown.find((line) => line?.includes(MODERATOR));
      run.expect('the vanished are not named', !leak, `"${leak}" was shown`);
      for (const { id, players } of run.mg.use(directory).list()) {
        const round = run.mg.getRound(id);
        const inside = round?.players.filter((player) => round.hasSeat(player)) ?? [];
        const shownCount = inside.filter(({ name }) => !vanished || name !== MODERATOR).length;
        run.expect('the vanished are not counted', players === shownCount, `${id} has ${players}`);
      }
      wasVanished = vanished;
    },
  };
}
