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
import { Context } from '../viewers/context.js';
import { Lifetime, type Scoped } from '../viewers/lifetime.js';

/** Of several colours for one name and one viewer, the newest counts until it ends. */
export interface NameColors {
  /** How this player's name looks to the audience. It also ends when the player goes. */
  set(audience: Audience, player: Viewer, color: NameColor, options?: Scoped): Cancel;
  /** For everyone in a round. Asked again after a tick that changed players, teams or spectators. */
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

interface Coat {
  readonly color: NameColor;
  readonly life: Lifetime;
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

/** The colours of names, overhead and in the tab list, for each viewer apart. */
export const nameColors: Feature<NameColors> = {
  name: 'name-colors',
  shared: true,
  install(engine) {
    /** By viewer and then by name, the newest last. */
    const coats = new WeakMap<Player, Map<string, readonly Coat[]>>();

    function paint(viewer: Player, name: string, coat: Coat): void {
      const byName = coats.get(viewer) ?? new Map<string, readonly Coat[]>();
      coats.set(viewer, byName);
      const keep = (kept: readonly Coat[]): void => {
        if (kept.length > 0) byName.set(name, kept);
        else byName.delete(name);
        if (viewer.online) viewer.display.setNameColor(name, kept.at(-1)?.color);
      };
      keep([...(byName.get(name) ?? []), coat]);
      coat.life.onClose(() => keep(byName.get(name)?.filter((other) => other !== coat) ?? []));
    }

    return (mg) => {
      const context = new Context(engine, mg);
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
          const stay = context.stayOf(player);
          const life = context.attend(audience, scope, (viewer, viewing) =>
            paint(bodyOf(viewer), player.name, { color, life: viewing }),
          );
          life.onClose(stay.onClose(life.close));
          return life.close;
        },

        show(round, colorOf, { scope } = {}) {
          context.need('Colouring a name', 'name-color');
          assertFunction(colorOf, 'What gives a name its colour');
          const life = context.during(round, scope);
          const painted = new WeakMap<Player, WeakMap<MGPlayer, Coat | undefined>>();
          let due = false;

          function repaint(): void {
            due = false;
            for (const viewer of life.open ? round.players.filter(({ away }) => !away) : []) {
              const seen = painted.get(viewer.body) ?? new WeakMap<MGPlayer, Coat | undefined>();
              painted.set(viewer.body, seen);
              for (const player of round.players) {
                const color = colorOf(player, viewer);
                if (color === seen.get(player)?.color) continue;
                if (color) assertColor(color);
                seen.get(player)?.life.close();
                const owners = [life, viewer, player, context.connectionOf(viewer)];
                const coat = color && { color, life: new Lifetime(...owners) };
                seen.set(player, coat);
                if (coat) paint(viewer.body, player.name, coat);
              }
            }
          }

          function repaintSoon(): void {
            if (!due) engine.atEndOfTick(() => context.attempt('Colouring names', repaint));
            due = true;
          }

          for (const change of life.open ? CHANGES : [])
            life.onClose(round.on(change, repaintSoon));
          context.attempt('Colouring names', repaint);
          return life.close;
        },
      };
      return api;
    };
  },
};
