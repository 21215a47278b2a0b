import type { Feature } from '@arenakit/core';
import { bodyOf, type Viewer } from '../viewers/audience.js';
import { UiContext } from '../viewers/context.js';
import { LinkedScope, type Scoped } from '../viewers/linked-scope.js';
import { MenuSession, type OpenMenus } from './menu-session.js';
import type { MenuSource, OpenMenu } from './open-menu.js';

/** Opens menus. A player has one menu open at a time. A dead player is not shown a menu. */
export interface Menus {
  /**
   * Opens a menu in place of the player's current one. It closes when they join or leave any round.
   */
  open(player: Viewer, source: MenuSource, options?: Scoped): OpenMenu;
  /** Returns the menu that the player has open, from any plugin. */
  current(player: Viewer): OpenMenu | undefined;
}

/**
 * The feature for chest menus. Their items are only pictures, which a click cannot move.
 *
 * @example
 * ```ts
 * import { menu, menus } from 'arenakit/ui';
 *
 * const confirm = menu('Ready?', 1).item(0, 4, 'lime_wool', (click) => click.menu.close());
 * mg.use(menus).open(player, confirm);
 * ```
 */
export const menus: Feature<Menus> = {
  name: 'menus',
  shared: true,
  install(engine) {
    const openMenus: OpenMenus = { current: new Map(), blocked: new Set() };
    engine.extensions.interceptors.register({
      departing: (player) => openMenus.current.get(player)?.end('left'),
    });
    return (mg) => {
      const context = new UiContext(engine, mg);
      return {
        open(viewer, source, { scope } = {}) {
          context.need('A menu', 'menu');
          const player = bodyOf(viewer);
          const session = new MenuSession(context, openMenus, player, source);
          const playerScopes = [
            context.presenceOf(viewer),
            context.connectionOf(viewer),
            engine.memberOf(player),
          ];
          if (!player.dead) session.begin(new LinkedScope(context.plugin, scope, ...playerScopes));
          return session;
        },
        current: (viewer) => openMenus.current.get(bodyOf(viewer)),
      };
    };
  },
};
