import { CHANGE_KEYS } from '../config/keys.js';
import type { Services } from '../engine/services.js';
import type { BlockEdit, HostListener } from '../host/listener.js';
import type { HostPlayer } from '../host/player.js';
import type { Position } from '../world/position.js';
import { isInPlay, mayAct, reaches } from './reach.js';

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

/** Who and what may change a block, and the record of what did. */
export function blockRules(services: Services): BlockRules {
  const { members, claims, serverChannel, interceptors } = services;

  const mayAlter = (player: HostPlayer, position: Position): boolean =>
    mayAct(services, player) &&
    reaches(services, player, position) &&
    !services.isProtected(player.location.world, position);

  function mayEdit(event: keyof typeof EDITS, player: HostPlayer, edit: BlockEdit): boolean {
    const { position, block, partner } = edit;
    if (!mayAlter(player, position) || (partner && !mayAlter(player, partner))) return false;
    const member = members.get(player.id);
    if (!member) return true;
    return (
      member.round.config.get(EDITS[event]) &&
      member.round.ask(event, { player: member.api, position, block }) &&
      isInPlay(member)
    );
  }

  return {
    mayBreak(player, edit) {
      const deed = { kind: 'blockBreak', position: edit.position, block: edit.block } as const;
      return mayEdit('block:break', player, edit) && interceptors.mayUseSlot(player, deed);
    },

    mayPlace(player, edit) {
      const deed = { kind: 'blockPlace', position: edit.position, block: edit.block } as const;
      return (
        mayEdit('block:place', player, edit) && interceptors.mayUseSlot(player, deed, edit.slot)
      );
    },

    broke(player, { position, block }) {
      const member = members.get(player.id);
      member?.round.emit('block:broken', { player: member.api, position, block });
    },

    placed(player, { position, block }) {
      const member = members.get(player.id);
      member?.round.emit('block:placed', { player: member.api, position, block });
    },

    // A click out of reach is still announced, so that a lobby sign works wherever it stands.
    mayInteract(player, click) {
      const member = members.get(player.id);
      const useItem = (): boolean =>
        interceptors.mayUseSlot(player, { ...click, kind: 'interact' });
      if (!mayAct(services, player)) {
        if (member?.spectating) useItem();
        return false;
      }
      const allowed = member
        ? member.round.ask('player:interact', { ...click, player: member.api }) && isInPlay(member)
        : serverChannel.ask('server:interact', { ...click, player }) && mayAct(services, player);
      return allowed && useItem() && (!click.position || reaches(services, player, click.position));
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
      if (services.isProtected(world, location) && cause !== 'entity-target') return false;
      const claim = claims.at(world, location);
      // What crosses an arena's edge would escape its rollback, or disturb its round.
      if (source && claims.at(world, source) !== claim) return false;
      const member = player && members.get(player.id);
      if (player && cause !== 'entity-target' && !reaches(services, player, location)) return false;
      if (member && !(isInPlay(member) && member.round.config.get(CHANGE_KEYS[cause])))
        return false;
      return !claim || (claim.secured && (claim.config?.get(CHANGE_KEYS[cause]) ?? false));
    },

    overwriting(world, position, previous, player) {
      const covering = claims.at(world, position);
      const own = player && members.get(player.id)?.round.lease.claim;
      if (covering?.config) covering.cover(position, previous);
      else if (!covering && own?.site.world === world) own.log(position, previous);
    },
  };
}
