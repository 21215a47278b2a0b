import { sameJson, show } from '@arenakit/base';
import { InvalidArgumentError, type MenuClick, type MGPlayer, type Player } from '@arenakit/core';
import { withoutRepeatedFaults } from '../hud/live.js';
import type { Context } from '../viewers/context.js';
import type { Lifetime } from '../viewers/lifetime.js';
import { MenuBuilder, type MenuCloseReason } from './builder.js';
import { Drawing } from './drawing.js';
import { assertIndex } from './grid.js';

/** A menu, or a function that makes it anew for each player at each refresh. */
export type MenuSource = MenuBuilder | ((player: Player) => MenuBuilder);

/** A menu that one player has in front of them. */
export interface OpenMenu {
  readonly player: Player;
  /** What it was opened from, to tell one menu from another. */
  readonly source: MenuSource;
  readonly open: boolean;
  /** From 0. */
  readonly page: number;
  readonly pages: number;
  turnTo(page: number): void;
  /** Draws it anew. The host is told only if something differs. */
  refresh(): void;
  close(): void;
}

/** Which menu each player has open, of whichever plugin. */
export interface Desk {
  readonly current: Map<Player, MenuSession>;
  /** Those whose menu is being taken from them. Its close action cannot put one back. */
  readonly barred: Set<Player>;
}

export class MenuSession implements OpenMenu {
  readonly player: Player;
  readonly source: MenuSource;
  readonly #context: Context;
  readonly #desk: Desk;
  /** The round that it belongs to. A click must never carry anything into or out of one. */
  readonly #member: MGPlayer | undefined;
  #life: Lifetime | undefined;
  #drawing: Drawing;
  #reason: MenuCloseReason = 'ended';

  /** Draws the first page, so that a faulty menu throws before anything has changed. */
  constructor(context: Context, desk: Desk, player: Player, source: MenuSource) {
    this.player = player;
    this.source = source;
    this.#context = context;
    this.#desk = desk;
    this.#member = context.engine.memberOf(player);
    this.#drawing = this.#draw(0);
  }

  get open(): boolean {
    return this.#life?.open ?? false;
  }

  get page(): number {
    return this.#drawing.page.page;
  }

  get pages(): number {
    return this.#drawing.page.pages;
  }

  begin(life: Lifetime): void {
    const { player } = this;
    const { current, barred } = this.#desk;
    if (!barred.has(player) && life.open) current.get(player)?.end('replaced');
    if (barred.has(player) || !life.open) return life.close();
    this.#life = life;
    current.set(player, this);
    life.onClose(() => this.#finish());
    this.#show();
    const { interval, onOpen } = this.#drawing.parts;
    const refresh = withoutRepeatedFaults(this.#context, 'A menu', () => this.refresh());
    if (interval !== undefined) this.#context.repeat(life, interval, refresh);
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
    this.#life?.close();
  }

  #draw(page: number): Drawing {
    const builder = typeof this.source === 'function' ? this.source(this.player) : this.source;
    if (builder instanceof MenuBuilder)
      return new Drawing(this.#context, builder, this.player, page);
    throw new InvalidArgumentError(`Expected what menu() gives, but got ${show(builder)}.`);
  }

  #redraw(page: number): void {
    if (!this.open) return;
    const before = this.#drawing.view;
    this.#drawing = this.#draw(page);
    if (this.open && !sameJson(before, this.#drawing.view)) this.#show();
  }

  #show(): void {
    this.player.display.setMenu({
      ...this.#drawing.view,
      onClick: (click) => this.#click(click),
      onClose: () => this.end(this.player.online ? 'player' : 'left'),
    });
  }

  #click(click: MenuClick): void {
    const { player } = this;
    const { engine } = this.#context;
    if (!this.open || engine.isJoining(player)) return;
    if (engine.memberOf(player) !== this.#member) return this.end('left');
    const { cell, ...place } = this.#drawing.at(click, player.inventory);
    const actions = [...(cell?.onClick ? [cell.onClick] : []), ...this.#drawing.parts.onClick];
    this.#run('click handler', actions, { ...click, ...place, player, menu: this });
  }

  #finish(): void {
    const { player } = this;
    const { current, barred } = this.#desk;
    const reason = this.#member?.inRound === false ? 'left' : this.#reason;
    current.delete(player);
    if (player.online) player.display.setMenu(undefined);
    if (reason === 'replaced' || reason === 'left') barred.add(player);
    this.#run('close action', this.#drawing.parts.onClose, { player, menu: this, reason });
    barred.delete(player);
  }

  #run<E>(what: string, actions: readonly ((event: E) => unknown)[], event: E): void {
    for (const action of actions) this.#context.attempt(`A menu's ${what}`, () => action(event));
  }
}
