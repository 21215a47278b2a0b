import { sameJson, show } from '@arenakit/base';
import { InvalidArgumentError, type Feature, type Player, type Sidebar } from '@arenakit/core';
import { concat } from '@arenakit/text';
import { bodyOf, type Audience, type ViewerOf } from '../viewers/audience.js';
import { Context } from '../viewers/context.js';
import { textOf, type Label } from '../viewers/label.js';
import { showLive, type Live, type LiveOptions } from './live.js';

const MOST_LINES = 15;

/** What one viewer sees. */
export interface SidebarContent {
  readonly title: Label;
  /** Up to 15, from the top. False and undefined are left out, so a line can be conditional. */
  readonly lines: readonly (Label | false | undefined)[];
}

/** `render` is handed each viewer, at once and at each refresh. Only a change is sent. */
export interface Sidebars {
  /** The newest covers a player's other sidebars, of any plugin, until it ends. */
  show<A extends Audience>(
    audience: A,
    render: (viewer: ViewerOf<A>) => SidebarContent,
    options?: LiveOptions,
  ): Live;
}

/** One player's sidebars, the newest last. */
interface Pile {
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
  if (lines.length > MOST_LINES) {
    throw new InvalidArgumentError(`A sidebar has up to ${MOST_LINES} lines, not ${lines.length}.`);
  }
  return { title: textOf(content.title, locale), lines: lines.map((line) => textOf(line, locale)) };
}

/** An action bar fades, so it is sent whether it has changed or not. */
function showAsActionBar({ display }: Player, sidebar: Sidebar | undefined): void {
  const lines = sidebar?.lines.filter(({ runs }) => runs.length > 0) ?? [];
  display.showActionBar(concat(...lines.flatMap((line) => [' | ', line]).slice(1)));
}

/** Sidebars that are drawn from a function. A host without them shows the lines in the action bar. */
export const sidebars: Feature<Sidebars> = {
  name: 'sidebars',
  shared: true,
  install(engine) {
    const piles = new WeakMap<Player, Pile>();

    function put(player: Player, pile: Pile, sidebar: Sidebar | undefined): void {
      if (!player.online) return;
      if (!engine.host.capabilities.has('sidebar')) showAsActionBar(player, sidebar);
      else if (!sameJson(sidebar, pile.shown)) player.display.setSidebar(sidebar);
      pile.shown = sidebar;
    }

    function remove(player: Player, pile: Pile, layer: Layer): void {
      const wasOnTop = pile.layers.at(-1) === layer;
      pile.layers.splice(pile.layers.indexOf(layer), 1);
      if (!wasOnTop) return;
      const gone = pile.shown;
      pile.layers.at(-1)?.uncover();
      if (pile.shown === gone) put(player, pile, undefined);
    }

    return (mg) => {
      const context = new Context(engine, mg);
      return {
        show(audience, render, options) {
          context.need('A sidebar', 'sidebar', 'action-bar');
          return showLive(context, audience, {
            ...options,
            what: 'A sidebar',
            render,
            begin(viewer, stay) {
              const player = bodyOf(viewer);
              const pile = piles.get(player) ?? { layers: [] };
              const onTop = (): boolean => player.online && pile.layers.at(-1) === layer;
              const draw = (): void => {
                if (!onTop()) return;
                const sidebar = translate(render(viewer as ViewerOf<typeof audience>), player);
                if (onTop()) put(player, pile, sidebar);
              };
              const layer = { uncover: () => context.attempt('A sidebar', draw) };
              piles.set(player, pile);
              pile.layers.push(layer);
              stay.onClose(() => remove(player, pile, layer));
              return draw;
            },
          }).live;
        },
      };
    };
  },
};
