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
import { Backlog } from './backlog.js';
import { KEPT, type LogLine } from './state.js';
import { nameOf } from './venue.js';

const LONGEST_DETAILS = 400;
/** The timer shows these. */
const UNLOGGED = new Set(['round:tick', 'round:updated']);
const SELF_EXPLAINING = new Set(['player', 'position', 'block']);

interface Heard {
  readonly tick: number;
  readonly name: string;
  readonly event: { readonly round?: unknown; readonly cancelled?: unknown };
}

const isRound = (value: unknown): value is Round => value instanceof Round;

function inWords(value: Json | undefined): string {
  if (Array.isArray(value)) return value.map(inWords).join(', ') || 'none';
  if (typeof value === 'number') return String(Math.round(value * 100) / 100);
  if (typeof value !== 'object' || value === null) return String(value);
  const fields = value as JsonObject;
  if (typeof fields.state === 'string') return withoutNamespace(blockType({ state: fields.state }));
  if ('x' in fields && 'z' in fields)
    return `at ${inWords([fields.x, fields.y, fields.z] as Json)}`;
  if ('ok' in fields) return inWords(fields.reason ?? 'ok');
  if ('location' in fields) return inWords(fields.location);
  return `(${detailsOf(fields).join(', ')})`;
}

/** Leaves out what is false. */
function detailsOf(fields: JsonObject): string[] {
  return Object.entries(fields).flatMap(([key, value]) => {
    if (typeof value === 'boolean') return value ? key : [];
    return SELF_EXPLAINING.has(key) ? inWords(value) : `${key}: ${inWords(value)}`;
  });
}

/** Events are put into words only once they are about to be sent. */
export class EventLog {
  readonly close: Cancel;
  readonly #backlog = new Backlog<Heard>(KEPT.log);
  #lines = 0;

  /** `wanted` is asked about events that belong to a round. The rest are always kept. */
  constructor(engine: Engine, wanted: (round: Round) => boolean) {
    this.close = engine.observe((name, event: Heard['event'] | undefined) => {
      if (UNLOGGED.has(name) || (isRound(event?.round) && !wanted(event.round))) return;
      this.#backlog.add({ tick: engine.tick, name, event: event ?? {} });
    });
  }

  /** What only announces another event is left out, unless it was cancelled. */
  take(): LogLine[] | undefined {
    const heard = this.#backlog.take()?.filter(({ event }) => event.cancelled !== false);
    return heard?.map(({ tick, name, event }) => {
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
