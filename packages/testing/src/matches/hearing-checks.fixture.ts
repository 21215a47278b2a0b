import { MODERATOR, type Check, type Run } from './run.fixture.js';

/** Checks that chat stays in its round and its team. */
export function checkChat(run: Run): Check {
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
      // A spectator who is shown the time until their respawn is still playing.
      const waits = hearer.actionBars.at(-1)?.startsWith('Back in');
      if (!run.setting.config.teamChat) continue;
      if (!member.spectating) run.expect('team chat stays in the team', false, fault);
      else run.expect('the respawning stay in their team chat', !waits, fault);
    }
  });
  return {};
}

/** Checks that no message, sidebar or lobby sign names a vanished player. */
export function checkVanishing(run: Run): Check {
  const messagesRead = new WeakMap();
  let wasVanished = false;
  return {
    afterStep() {
      const vanished = run.moderation.isVanished(run.players.get(MODERATOR));
      const shown = run.mg.lobby.signs.flatMap(({ location }) =>
        run.server.world(location.world).getSign(location),
      );
      for (const player of run.online.filter(({ name }) => name !== MODERATOR)) {
        shown.push(...player.messages.slice(messagesRead.get(player) ?? 0));
        shown.push(...(player.sidebar?.lines ?? []));
        messagesRead.set(player, player.messages.length);
      }
      const leak = vanished && wasVanished && shown.find((line) => line?.includes(MODERATOR));
      run.expect('the vanished are not named', !leak, `"${leak}" was shown`);
      wasVanished = vanished;
    },
  };
}
