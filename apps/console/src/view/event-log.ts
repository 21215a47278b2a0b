import {
  blockType,
  Round,
  type Cancel,
  type Engine,
  type Json,
  type JsonObject,
} from '@arenakit/core';
import { withoutNamespace } from '@arenakit/core/internal';
import { describeEvent } from '@arenakit/replay';
import { UnsentItems } from './unsent-items.js';
import { HISTORY_LIMITS, type LogLine } from './state.js';
import { nameOf } from './game-arena.js';

const LONGEST_DETAILS = 400;
/** These events are not logged, because the page's timer already shows them. */
const UNLOGGED = new Set(['round:tick', 'round:updated']);
const SELF_EXPLAINING = new Set(['player', 'position', 'block']);

interface RecordedEvent {
  readonly tick: number;
  readonly name: string;
  readonly event: { readonly round?: unknown; readonly cancelled?: unknown };
}

const isRound = (value: unknown): value is Round => value instanceof Round;

function describeValue(value: Json | undefined): string {
  if (Array.isArray(value)) return value.map(describeValue).join(', ') || 'none';
  if (typeof value === 'number') return String(Math.round(value * 100) / 100);
  if (typeof value !== 'object' || value === null) return String(value);
  const fields = value as JsonObject;
  if (typeof fields.state === 'string') return withoutNamespace(blockType({ state: fields.state }));
  if ('x' in fields && 'z' in fields)
    return `at ${describeValue([fields.x, fields.y, fields.z] as Json)}`;
  if ('ok' in fields) return describeValue(fields.reason ?? 'ok');
  if ('location' in fields) return describeValue(fields.location);
  return `(${detailsOf(fields).join(', ')})`;
}

/** Describes each field. Fields that are false are left out. */
function detailsOf(fields: JsonObject): string[] {
  return Object.entries(fields).flatMap(([key, value]) => {
    if (typeof value === 'boolean') return value ? key : [];
    return SELF_EXPLAINING.has(key) ? describeValue(value) : `${key}: ${describeValue(value)}`;
  });
}

/** Collects the engine's events for one viewer. It turns them into text only when they are sent. */
export class EventLog {
  readonly close: Cancel;
  readonly #backlog = new UnsentItems<RecordedEvent>(HISTORY_LIMITS.log);
  #lines = 0;

  /**
   * `wanted` selects the rounds whose events are logged. Events without a round are always logged.
   */
  constructor(engine: Engine, wanted: (round: Round) => boolean) {
    this.close = engine.observe((name, event: RecordedEvent['event'] | undefined) => {
      if (UNLOGGED.has(name) || (isRound(event?.round) && !wanted(event.round))) return;
      this.#backlog.add({ tick: engine.tick, name, event: event ?? {} });
    });
  }

  /**
   * Returns the new lines. An event that can be cancelled is left out unless it was cancelled,
   * because it only announces another event.
   */
  take(): LogLine[] | undefined {
    const events = this.#backlog.take()?.filter(({ event }) => event.cancelled !== false);
    return events?.map(({ tick, name, event }) => {
      const { round, cancelled, ...rest } = event;
      const record = describeEvent(tick, name, rest);
      const fields = detailsOf({
        cancelled: cancelled === true,
        ...record,
        tick: false,
        event: false,
      });
      return {
        id: this.#lines++,
        tick,
        event: name,
        round: isRound(round) ? `${round.plugin} ${nameOf(round.arena)}` : undefined,
        details: fields.join(' · ').slice(0, LONGEST_DETAILS),
      };
    });
  }
}
