import { InvalidArgumentError, show } from '@arenakit/base';
import type { GameTypes } from '../engine/plugin.js';
import type { Cancel } from '../events/scope.js';
import type { Player } from '../host/player.js';
import type { Values } from '../messages/locale.js';
import type { JoinOptions, JoinResult } from '../round/join.js';
import type { Round } from '../round/round.js';
import { initialState, updateState, type Frozen } from '../round/state.js';
import type { ItemInput } from '../world/item.js';
import { readLocationIn, type Location, type Spot } from '../world/position.js';
import type { Membership } from './membership.js';

function assertType(value: unknown, type: 'string' | 'boolean', method: string): void {
  if (typeof value === type) return;
  throw new InvalidArgumentError(`${method} takes a ${type}, not ${show(value)}.`);
}

/**
 * A player's membership of a round. It can still be read after they leave, but changing it then
 * throws a `NoSuchPlayerError`, so that a late kit never lands among their own things.
 */
export class MGPlayer<out G extends GameTypes = GameTypes> {
  readonly id: string;
  readonly name: string;
  readonly #member: Membership;

  /** @internal */
  constructor(member: Membership) {
    this.id = member.body.id;
    this.name = member.body.name;
    this.#member = member;
  }

  get round(): Round<G> {
    return this.#member.round.api as Round<G>;
  }

  /** The player on the server: inventory, health, effects and so on. Do not keep it: a rejoin brings another. */
  get body(): Player {
    return this.#member.body;
  }

  /** False once they have left. */
  get inRound(): boolean {
    return this.#member.active;
  }

  /** Disconnected, with their place kept. What is done to them meanwhile is there when they return. */
  get away(): boolean {
    return this.#member.active && this.#member.absence !== undefined;
  }

  get location(): Location {
    return this.#member.body.location;
  }

  get team(): string | undefined {
    return this.#member.team;
  }

  /** Markup that goes before their name, in chat and on signs. */
  get prefix(): string {
    return this.#member.prefix;
  }

  get spectating(): boolean {
    return this.#member.spectating;
  }

  get frozen(): boolean {
    return this.#member.frozen;
  }

  get state(): Frozen<G['playerState']> {
    const member = this.#member;
    member.state ??= initialState(member.round.game.plugin.playerState);
    return member.state as Frozen<G['playerState']>;
  }

  update(recipe: (draft: G['playerState']) => void): void {
    this.#active.state = updateState(this.state, recipe);
    this.#member.round.stages.checkExitSoon();
  }

  setSpectating(spectating: boolean): void {
    assertType(spectating, 'boolean', 'setSpectating');
    this.#active.setSpectating(spectating);
  }

  /** A frozen player can look around and be teleported, but cannot move. */
  setFrozen(frozen: boolean): void {
    assertType(frozen, 'boolean', 'setFrozen');
    this.#active.frozen = frozen;
    this.#member.body.setFrozen(frozen);
  }

  setTeam(team: string | undefined): void {
    assertType(team ?? '', 'string', 'setTeam');
    this.#active.team = team ?? undefined;
    this.#member.round.stages.checkExitSoon();
    this.#member.round.emit('round:updated', {});
  }

  setPrefix(markup: string): void {
    assertType(markup, 'string', 'setPrefix');
    this.#active.prefix = markup;
    this.#member.round.emit('round:updated', {});
  }

  /** To the spawn with this index, or the next one. Called in `player:died`, it keeps them in. */
  spawnIn(spawn?: number): void {
    this.#active.spawn(spawn);
  }

  /** Anywhere in the arena's world. They stay in the round, even outside its bounds. */
  teleport(to: Spot): void {
    const member = this.#active;
    member.moveTo(readLocationIn(member.round.arena.world, to, `The destination of ${this.name}`));
  }

  /** For this round only. Returns how many did not fit. */
  give(item: ItemInput): number {
    return this.#active.body.give(item);
  }

  /**
   * Theirs to keep: it arrives once, with their own belongings, or now if they have those back. Unlike
   * the other changes, it works after they have left.
   */
  reward(...items: readonly ItemInput[]): void {
    this.#member.round.game.api.reward(this, ...items);
  }

  /** In their own language. */
  send(key: G['message'], values?: Values): void {
    this.#member.round.game.locale.send(this.#connection, key, values);
  }

  /** Runs when they leave, before they get their own things back; at once if they have left. */
  onClose(cleanup: () => unknown): Cancel {
    return this.#member.scope.onClose(cleanup);
  }

  /** A new membership for the same player, who must have left this one. */
  addToRound<Other extends GameTypes>(
    round: Round<Other>,
    options?: JoinOptions,
  ): Promise<JoinResult<Other>> {
    return round.addPlayer(this.#connection, options);
  }

  /** False if a listener cancelled it. */
  removeFromRound(): boolean {
    return this.#member.round.roster.remove(this.#active, 'request');
  }

  get #active(): Membership {
    this.#member.assertActive();
    return this.#member;
  }

  /** They may have reconnected since they left. */
  get #connection(): Player {
    return this.#member.round.services.host.getPlayer(this.id) ?? this.#member.body;
  }
}
