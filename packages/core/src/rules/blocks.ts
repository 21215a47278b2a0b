import { CHANGE_KEYS } from '../contracts/config-keys.js';
import type { BlockEdit, HostListener } from '../contracts/host/listener.js';
import type { HostPlayer } from '../contracts/host/player.js';
import type { Position } from '../contracts/world/position.js';
import type { EngineExtensions } from '../extensions/engine-extensions.js';
import type { PlayerInterceptors } from '../extensions/player-interceptors.js';
import type { Channel } from '../kernel/channel.js';
import type { Rollbacks } from '../recovery/rollback/rollbacks.js';
import type { PlayerRegistry } from '../round/members/player-registry.js';
import { reaches } from './reach.js';

const EDITS = {
  'block:break': 'allowBlockBreak',
  'block:place': 'allowBlockPlace',
} as const;

type BlockRules = Pick<
  HostListener,
  | 'mayBreak'
  | 'broke'
  | 'mayPlace'
  | 'placed'
  | 'mayInteract'
  | 'interacted'
  | 'mayWriteSign'
  | 'mayChange'
  | 'overwriting'
>;

interface BlockRulesDependencies {
  readonly players: PlayerRegistry;
  readonly rollbacks: Rollbacks;
  readonly serverChannel: Channel;
  readonly interceptors: PlayerInterceptors;
  readonly extensions: Pick<EngineExtensions, 'isProtected'>;
}

/**
 * Decides which players and natural causes may change a block, and logs the changes for the
 * rollback.
 */
export function blockRules(deps: BlockRulesDependencies): BlockRules {
  const { players, rollbacks, serverChannel, interceptors, extensions } = deps;
  const { members } = players;

  const mayAlter = (player: HostPlayer, position: Position): boolean =>
    players.mayAct(player) &&
    reaches(deps, player, position) &&
    !extensions.isProtected(player.location.world, position);

  function mayEdit(event: keyof typeof EDITS, player: HostPlayer, edit: BlockEdit): boolean {
    const { position, block, partner } = edit;
    if (!mayAlter(player, position) || (partner && !mayAlter(player, partner))) return false;
    const member = members.get(player.id);
    if (!member) return true;
    return (
      member.round.config.get(EDITS[event]) &&
      member.round.ask(event, { player: member.api, position, block }) &&
      member.inPlay
    );
  }

  return {
    mayBreak(player, edit) {
      const details = { kind: 'blockBreak', position: edit.position, block: edit.block } as const;
      return mayEdit('block:break', player, edit) && interceptors.mayUseSlot(player, details);
    },

    mayPlace(player, edit) {
      const details = { kind: 'blockPlace', position: edit.position, block: edit.block } as const;
      return (
        mayEdit('block:place', player, edit) && interceptors.mayUseSlot(player, details, edit.slot)
      );
    },

    broke(player, { position, block, partner }) {
      const member = members.get(player.id);
      const placed = member?.round.arenaUse.rollback?.placed;
      placed?.delete(position);
      if (partner) placed?.delete(partner);
      member?.round.emit('block:broken', { player: member.api, position, block });
    },

    placed(player, { position, block, partner }) {
      const member = members.get(player.id);
      const placed = member?.round.arenaUse.rollback?.placed;
      placed?.add(position, block);
      if (partner) placed?.add(partner, block);
      member?.round.emit('block:placed', { player: member.api, position, block });
    },

    // A click out of reach is still announced, so that a lobby sign works wherever it stands.
    mayInteract(player, click) {
      const member = members.get(player.id);
      const useItem = (): boolean =>
        interceptors.mayUseSlot(player, { ...click, kind: 'interact' });
      if (!players.mayAct(player)) {
        if (member?.spectating) useItem();
        return false;
      }
      const allowed = member
        ? member.round.ask('player:interact', { ...click, player: member.api }) && member.inPlay
        : serverChannel.ask('server:interact', { ...click, player }) && players.mayAct(player);
      return allowed && useItem() && (!click.position || reaches(deps, player, click.position));
    },

    interacted(player, click) {
      const member = members.get(player.id);
      member?.round.emit('player:interacted', { ...click, player: member.api });
    },

    mayWriteSign(player, position, lines) {
      if (!mayAlter(player, position)) return false;
      const member = members.get(player.id);
      if (member) return member.round.config.get('allowBlockPlace');
      return serverChannel.ask('server:sign', { player, position, lines });
    },

    mayChange({ cause, location, source, player }) {
      const { world } = location;
      if (extensions.isProtected(world, location) && cause !== 'entity-target') return false;
      const rollback = rollbacks.at(world, location);
      // A change that crosses an arena's edge would escape its rollback, or disturb its round.
      if (source && rollbacks.at(world, source) !== rollback) return false;
      const member = player && members.get(player.id);
      if (player && cause !== 'entity-target' && !reaches(deps, player, location)) return false;
      if (member && !(member.inPlay && member.round.config.get(CHANGE_KEYS[cause]))) return false;
      return !rollback || (rollback.durable && (rollback.config?.get(CHANGE_KEYS[cause]) ?? false));
    },

    overwriting(world, position, previous, player) {
      const covering = rollbacks.at(world, position);
      const own = player && members.get(player.id)?.round.arenaUse.rollback;
      if (covering?.config) covering.logUntilBaselineStored(position, previous);
      else if (!covering && own?.place.world === world) own.log(position, previous);
    },
  };
}
