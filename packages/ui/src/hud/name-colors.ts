import { assertFunction, ExtensionList, guarded, show } from '@arenakit/base';
import {
  InvalidArgumentError,
  Stage,
  type Cancel,
  type Feature,
  type GameTypes,
  type MGPlayer,
  type NameColor,
  type Player,
  type Round,
} from '@arenakit/core';
import { NAME_COLORS } from '@arenakit/core/internal';
import { bodyOf, type Audience, type Viewer } from '../viewers/audience.js';
import { UiContext } from '../viewers/context.js';
import { LinkedScope, type Scoped } from '../viewers/linked-scope.js';

/**
 * Colours players' names. If a viewer has several colours for one name, the newest is shown until
 * it ends.
 */
export interface NameColors {
  /**
   * Sets the colour of this player's name for the audience. It also ends when the player leaves.
   */
  set(audience: Audience, player: Viewer, color: NameColor, options?: Scoped): Cancel;
  /**
   * Colours the names of everyone in a round. `colorOf` is called again after each tick in which
   * players, teams or spectators changed.
   */
  show<G extends GameTypes>(
    round: Round<G>,
    colorOf: (player: MGPlayer<G>, viewer: MGPlayer<G>) => NameColor | undefined,
    options?: Scoped,
  ): Cancel;
  /**
   * Gives players a colour in all of the plugin's rounds. Their names have it during play, on a host
   * with the `name-color` capability. Kits dye leather armour with it on every host.
   */
  register(chooser: NameColorChooser): Cancel;
  /** Returns the colour from the newest registered chooser that has one for this player. */
  colorOf(player: MGPlayer): NameColor | undefined;
}

/** Returns a player's colour, or undefined to leave it to the choosers that were registered earlier. */
export type NameColorChooser = (player: MGPlayer) => NameColor | undefined;

interface ColorLayer {
  readonly color: NameColor;
  readonly lifetime: LinkedScope;
}

const CHANGES = [
  'player:joined',
  'player:left',
  'player:dropped',
  'player:rejoined',
  'player:spectating',
  'round:updated',
] as const;

function assertColor(color: NameColor): void {
  if (NAME_COLORS.includes(color)) return;
  throw new InvalidArgumentError(`A name cannot be ${show(color)}. Use ${NAME_COLORS.join(', ')}.`);
}

/**
 * The feature for the colours of names, above players' heads and in the tab list. Each viewer can
 * see different colours.
 *
 * @example
 * ```ts
 * import { nameColors } from 'arenakit/ui';
 *
 * mg.use(nameColors).show(round, (other, viewer) => (other.team === viewer.team ? 'green' : 'red'));
 * ```
 */
export const nameColors: Feature<NameColors> = {
  name: 'name-colors',
  shared: true,
  install(engine) {
    /** The colours by viewer and then by name, with the newest last. */
    const layers = new WeakMap<Player, Map<string, readonly ColorLayer[]>>();

    function addLayer(viewer: Player, name: string, layer: ColorLayer): void {
      const byName = layers.get(viewer) ?? new Map<string, readonly ColorLayer[]>();
      layers.set(viewer, byName);
      const keep = (kept: readonly ColorLayer[]): void => {
        if (kept.length > 0) byName.set(name, kept);
        else byName.delete(name);
        if (viewer.online) viewer.display.setNameColor(name, kept.at(-1)?.color);
      };
      keep([...(byName.get(name) ?? []), layer]);
      layer.lifetime.onClose(() =>
        keep(byName.get(name)?.filter((other) => other !== layer) ?? []),
      );
    }

    return (mg) => {
      const context = new UiContext(engine, mg);
      const choosers = new ExtensionList<NameColorChooser>();
      const api: NameColors = {
        register(chooser) {
          assertFunction(chooser, 'A name colour chooser');
          const choose = guarded(mg.log, 'A name colour chooser', (player: MGPlayer) => {
            const color = chooser(player);
            if (color !== undefined) assertColor(color);
            return color;
          });
          const unregister = choosers.register(choose);
          const stopShowing = engine.host.capabilities.has('name-color')
            ? mg.during(Stage.PLAYING, (round, scope) => api.show(round, choose, { scope }))
            : undefined;
          return () => {
            unregister();
            stopShowing?.();
          };
        },

        colorOf: (player) => choosers.firstAnswer((choose) => choose(player)),

        set(audience, player, color, { scope } = {}) {
          context.need('Colouring a name', 'name-color');
          assertColor(color);
          const playerScope = context.presenceOf(player);
          const lifetime = context.forEachViewer(audience, scope, (viewer, viewing) =>
            addLayer(bodyOf(viewer), player.name, { color, lifetime: viewing }),
          );
          lifetime.onClose(playerScope.onClose(lifetime.close));
          return lifetime.close;
        },

        show(round, colorOf, { scope } = {}) {
          context.need('Colouring a name', 'name-color');
          assertFunction(colorOf, 'What gives a name its colour');
          const lifetime = context.during(round, scope);
          const shownLayers = new WeakMap<Player, WeakMap<MGPlayer, ColorLayer | undefined>>();
          let due = false;

          function updateColors(): void {
            due = false;
            for (const viewer of lifetime.open ? round.players.filter(({ away }) => !away) : []) {
              const seen =
                shownLayers.get(viewer.body) ?? new WeakMap<MGPlayer, ColorLayer | undefined>();
              shownLayers.set(viewer.body, seen);
              for (const player of round.players) {
                const color = colorOf(player, viewer);
                if (color === seen.get(player)?.color) continue;
                if (color) assertColor(color);
                seen.get(player)?.lifetime.close();
                const owners = [lifetime, viewer, player, context.connectionOf(viewer)];
                const layer = color && { color, lifetime: new LinkedScope(...owners) };
                seen.set(player, layer);
                if (layer) addLayer(viewer.body, player.name, layer);
              }
            }
          }

          function updateSoon(): void {
            if (!due) engine.atEndOfTick(() => context.attempt('Colouring names', updateColors));
            due = true;
          }

          for (const change of lifetime.open ? CHANGES : [])
            lifetime.onClose(round.on(change, updateSoon));
          context.attempt('Colouring names', updateColors);
          return lifetime.close;
        },
      };
      return api;
    };
  },
};
