import type { Feature } from '@arenakit/core';
import { bodyOf, type Viewer } from '../viewers/audience.js';
import { Context } from '../viewers/context.js';
import { Lifetime, type Scoped } from '../viewers/lifetime.js';
import { MenuSession, type Desk, type MenuSource, type OpenMenu } from './open-menu.js';

/** A player has one menu open at a time, and a dead one is shown none. */
export interface Menus {
  /** Replaces the one that they have open. It is closed when they join or leave any round. */
  open(player: Viewer, source: MenuSource, options?: Scoped): OpenMenu;
  /** The one that they have open, of any plugin. */
  current(player: Viewer): OpenMenu | undefined;
}

/** Chest menus. Their items are only pictures, which no click moves. */
export const menus: Feature<Menus> = {
  name: 'menus',
  shared: true,
  install(engine) {
    const desk: Desk = { current: new Map(), barred: new Set() };
    engine.extensions.interceptors.register({
      departing: (player) => desk.current.get(player)?.end('left'),
    });
    return (mg) => {
      const context = new Context(engine, mg);
      return {
        open(viewer, source, { scope } = {}) {
          context.need('A menu', 'menu');
          const player = bodyOf(viewer);
          const session = new MenuSession(context, desk, player, source);
          const stays = [
            context.stayOf(viewer),
            context.connectionOf(viewer),
            engine.memberOf(player),
          ];
          if (!player.dead) session.begin(new Lifetime(context.plugin, scope, ...stays));
          return session;
        },
        current: (viewer) => desk.current.get(bodyOf(viewer)),
      };
    };
  },
};
