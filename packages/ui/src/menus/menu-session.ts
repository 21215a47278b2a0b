import { sameJson, show } from '@arenakit/base';
import { InvalidArgumentError, type MenuClick, type MGPlayer, type Player } from '@arenakit/core';
import { logErrorsOnce } from '../hud/live.js';
import type { UiContext } from '../viewers/context.js';
import type { LinkedScope } from '../viewers/linked-scope.js';
import { MenuBuilder, type MenuCloseReason } from './builder.js';
import { RenderedMenu } from './rendered-menu.js';
import { assertIndex } from './grid.js';
import type { MenuSource, OpenMenu } from './open-menu.js';

/** Records the menu that each player has open, from any plugin. */
export interface OpenMenus {
  readonly current: Map<Player, MenuSession>;
  /** The players whose menu is being taken away. Its close action may not open another menu. */
  readonly blocked: Set<Player>;
}

/** Shows a menu to one player, and handles their clicks until it closes. */
export class MenuSession implements OpenMenu {
  readonly player: Player;
  readonly source: MenuSource;
  readonly #context: UiContext;
  readonly #openMenus: OpenMenus;
  /**
   * The player's membership when the menu opened. A click must never move anything into or out of a
   * round.
   */
  readonly #member: MGPlayer | undefined;
  #lifetime: LinkedScope | undefined;
  #rendered: RenderedMenu;
  #reason: MenuCloseReason = 'ended';

  /** Draws the first page, so that a faulty menu throws before anything has changed. */
  constructor(context: UiContext, openMenus: OpenMenus, player: Player, source: MenuSource) {
    this.player = player;
    this.source = source;
    this.#context = context;
    this.#openMenus = openMenus;
    this.#member = context.engine.memberOf(player);
    this.#rendered = this.#draw(0);
  }

  get open(): boolean {
    return this.#lifetime?.open ?? false;
  }

  get page(): number {
    return this.#rendered.page.page;
  }

  get pages(): number {
    return this.#rendered.page.pages;
  }

  begin(lifetime: LinkedScope): void {
    const { player } = this;
    const { current, blocked } = this.#openMenus;
    if (!blocked.has(player) && lifetime.open) current.get(player)?.end('replaced');
    if (blocked.has(player) || !lifetime.open) return lifetime.close();
    this.#lifetime = lifetime;
    current.set(player, this);
    lifetime.onClose(() => this.#finish());
    this.#show();
    const { interval, onOpen } = this.#rendered.settings;
    const refresh = logErrorsOnce(this.#context, 'A menu', () => this.refresh());
    if (interval !== undefined) this.#context.repeat(lifetime, interval, refresh);
    this.#run('open action', onOpen, { player, menu: this });
  }

  turnTo(page: number): void {
    assertIndex('Page', page, this.pages);
    this.#redraw(page);
  }

  refresh(): void {
    this.#redraw(this.page);
  }

  close(): void {
    this.end('closed');
  }

  end(reason: MenuCloseReason): void {
    this.#reason = reason;
    this.#lifetime?.close();
  }

  #draw(page: number): RenderedMenu {
    const builder = typeof this.source === 'function' ? this.source(this.player) : this.source;
    if (builder instanceof MenuBuilder)
      return new RenderedMenu(this.#context, builder, this.player, page);
    throw new InvalidArgumentError(`Expected what menu() gives, but got ${show(builder)}.`);
  }

  #redraw(page: number): void {
    if (!this.open) return;
    const before = this.#rendered.view;
    this.#rendered = this.#draw(page);
    if (this.open && !sameJson(before, this.#rendered.view)) this.#show();
  }

  #show(): void {
    this.player.display.setMenu({
      ...this.#rendered.view,
      onClick: (click) => this.#click(click),
      onClose: () => this.end(this.player.online ? 'player' : 'left'),
    });
  }

  #click(click: MenuClick): void {
    const { player } = this;
    const { engine } = this.#context;
    if (!this.open || engine.isJoining(player)) return;
    if (engine.memberOf(player) !== this.#member) return this.end('left');
    const { cell, ...place } = this.#rendered.at(click, player.inventory);
    const actions = [...(cell?.onClick ? [cell.onClick] : []), ...this.#rendered.settings.onClick];
    this.#run('click handler', actions, { ...click, ...place, player, menu: this });
  }

  #finish(): void {
    const { player } = this;
    const { current, blocked } = this.#openMenus;
    const reason = this.#member?.inRound === false ? 'left' : this.#reason;
    current.delete(player);
    if (player.online) player.display.setMenu(undefined);
    if (reason === 'replaced' || reason === 'left') blocked.add(player);
    this.#run('close action', this.#rendered.settings.onClose, { player, menu: this, reason });
    blocked.delete(player);
  }

  #run<E>(what: string, actions: readonly ((event: E) => unknown)[], event: E): void {
    for (const action of actions) this.#context.attempt(`A menu's ${what}`, () => action(event));
  }
}
