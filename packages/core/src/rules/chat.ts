import { concat, parse } from '@arenakit/text';
import type { Host } from '../contracts/host/host.js';
import type { HostListener } from '../contracts/host/listener.js';
import type { HostPlayer } from '../contracts/host/player.js';
import type { PlayerInterceptors } from '../extensions/player-interceptors.js';
import type { Channel } from '../kernel/channel.js';
import type { Membership } from '../round/members/membership.js';
import type { PlayerRegistry } from '../round/members/player-registry.js';

/**
 * Turns `/minecraft:Tell x` into `tell x `. The last space stops `tell` from matching `tellraw`.
 */
function commandWords(line: string): string {
  const words = line.toLowerCase().trim().split(/\s+/).join(' ');
  return `${words.replace(/^\/+/, '').replace(/^[^ :]+:/, '')} `;
}

/** A player who waits to respawn is still playing, and so does not chat as a spectator. */
const isWatching = ({ spectating, respawning }: Membership): boolean => spectating && !respawning;

/** A player who has left and come back gets their team again only when they respawn. */
const teamOf = ({ team, respawning, previous }: Membership): string | undefined =>
  team ?? (respawning ? previous?.team : undefined);

interface ChatRulesDependencies {
  readonly host: Host;
  readonly players: PlayerRegistry;
  readonly serverChannel: Channel;
  readonly interceptors: PlayerInterceptors;
}

/** Decides who receives a chat message, and which commands a round blocks. */
export function chatRules(
  deps: ChatRulesDependencies,
): Pick<HostListener, 'chatted' | 'mayRunCommand'> {
  const { host, players, serverChannel, interceptors } = deps;
  const { members } = players;

  /** Returns every player who is not in a round with its own chat. */
  const openAudience = (): HostPlayer[] =>
    [...host.players].filter(({ id }) => !members.get(id)?.round.config.get('perRoundChat'));

  function audienceOf(speaker: Membership): HostPlayer[] {
    const { config, roster } = speaker.round;
    const among = (hears: (member: Membership) => boolean): HostPlayer[] =>
      roster.members.filter(hears).map((member) => member.body);
    if (isWatching(speaker) && config.get('separateSpectatorChat')) return among(isWatching);
    const team = teamOf(speaker);
    if (team !== undefined && config.get('teamChat')) {
      return among((member) => isWatching(member) || teamOf(member) === team);
    }
    return config.get('perRoundChat') ? among(() => true) : openAudience();
  }

  function deliver(audience: HostPlayer[], prefix: string, name: string, message: string): void {
    const line = concat('<', parse(prefix), name, '> ', message);
    for (const player of audience) player.sendMessage(line);
  }

  return {
    chatted(player, message) {
      if (!interceptors.mayChat(player, message)) return;
      const speaker = members.get(player.id);
      if (!speaker) {
        const allowed = serverChannel.ask('server:chat', { player, message });
        if (allowed) deliver(openAudience(), '', player.name, message);
      } else if (speaker.round.ask('player:chat', { player: speaker.api, message })) {
        deliver(audienceOf(speaker), speaker.prefix, player.name, message);
        speaker.round.emit('player:chatted', { player: speaker.api, message });
      }
    },

    mayRunCommand(player, line) {
      const round = members.get(player.id)?.round;
      const typed = commandWords(line);
      const blocked = round?.config.get('blockedCommands') ?? [];
      if (!blocked.some((command) => typed.startsWith(commandWords(command)))) return true;
      round?.plugin.locale.send(player, 'arenakit.command.blocked');
      return false;
    },
  };
}
