import { sameJson, show } from '@arenakit/base';
import { InvalidArgumentError, type Feature, type Player, type Sidebar } from '@arenakit/core';
import { concat } from '@arenakit/text';
import { bodyOf, type Audience, type ViewerOf } from '../viewers/audience.js';
import { UiContext } from '../viewers/context.js';
import { textOf, type Label } from '../viewers/label.js';
import { showLive, type Live, type LiveOptions } from './live.js';

const MAX_LINES = 15;

/** The sidebar that one viewer sees. */
export interface SidebarContent {
  readonly title: Label;
  /**
   * Up to 15 lines, from the top. False and undefined are left out, so a line can be conditional.
   */
  readonly lines: readonly (Label | false | undefined)[];
}

/** Shows sidebars. A player sees one at a time. */
export interface Sidebars {
  /**
   * Shows a sidebar. `render` is called for each viewer, at once and at each refresh. The sidebar
   * is sent only when it has changed. Until it ends, it covers the player's older sidebars, from
   * any plugin.
   */
  show<A extends Audience>(
    audience: A,
    render: (viewer: ViewerOf<A>) => SidebarContent,
    options?: LiveOptions,
  ): Live;
}

/** One player's sidebars, with the newest last. */
interface SidebarStack {
  readonly layers: Layer[];
  shown?: Sidebar | undefined;
}

interface Layer {
  readonly uncover: () => void;
}

function translate(content: SidebarContent, { locale }: Player): Sidebar {
  if (!(content?.lines instanceof Array)) {
    throw new InvalidArgumentError(`A sidebar is { title, lines }, not ${show(content)}.`);
  }
  const lines = content.lines.filter((line) => line !== false && line !== undefined);
  if (lines.length > MAX_LINES) {
    throw new InvalidArgumentError(`A sidebar has up to ${MAX_LINES} lines, not ${lines.length}.`);
  }
  return { title: textOf(content.title, locale), lines: lines.map((line) => textOf(line, locale)) };
}

/** An action bar fades, so it is sent even if it has not changed. */
function showAsActionBar({ display }: Player, sidebar: Sidebar | undefined): void {
  const lines = sidebar?.lines.filter(({ runs }) => runs.length > 0) ?? [];
  display.showActionBar(concat(...lines.flatMap((line) => [' | ', line]).slice(1)));
}

/**
 * The feature for sidebars that are drawn by a function. A host without sidebars shows the lines in
 * the action bar.
 *
 * @example
 * ```ts
 * import { sidebars } from 'arenakit/ui';
 *
 * mg.use(sidebars).show(
 *   round,
 *   () => ({ title: '<gold>Duel', lines: [`Players: ${round.alivePlayers.length}`] }),
 *   { scope: stage },
 * );
 * ```
 */
export const sidebars: Feature<Sidebars> = {
  name: 'sidebars',
  shared: true,
  install(engine) {
    const stacks = new WeakMap<Player, SidebarStack>();

    function put(player: Player, stack: SidebarStack, sidebar: Sidebar | undefined): void {
      if (!player.online) return;
      if (!engine.host.capabilities.has('sidebar')) showAsActionBar(player, sidebar);
      else if (!sameJson(sidebar, stack.shown)) player.display.setSidebar(sidebar);
      stack.shown = sidebar;
    }

    function remove(player: Player, stack: SidebarStack, layer: Layer): void {
      const wasOnTop = stack.layers.at(-1) === layer;
      stack.layers.splice(stack.layers.indexOf(layer), 1);
      if (!wasOnTop) return;
      const gone = stack.shown;
      stack.layers.at(-1)?.uncover();
      if (stack.shown === gone) put(player, stack, undefined);
    }

    return (mg) => {
      const context = new UiContext(engine, mg);
      return {
        show(audience, render, options) {
          context.need('A sidebar', 'sidebar', 'action-bar');
          return showLive(context, audience, {
            ...options,
            what: 'A sidebar',
            render,
            begin(viewer, viewerScope) {
              const player = bodyOf(viewer);
              const stack = stacks.get(player) ?? { layers: [] };
              const onTop = (): boolean => player.online && stack.layers.at(-1) === layer;
              const draw = (): void => {
                if (!onTop()) return;
                const sidebar = translate(render(viewer as ViewerOf<typeof audience>), player);
                if (onTop()) put(player, stack, sidebar);
              };
              const layer = { uncover: () => context.attempt('A sidebar', draw) };
              stacks.set(player, stack);
              stack.layers.push(layer);
              viewerScope.onClose(() => remove(player, stack, layer));
              return draw;
            },
          }).live;
        },
      };
    };
  },
};
