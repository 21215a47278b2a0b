import { signal } from '@preact/signals';
import type { Input, OperatorCommand, Request } from '../src/http/requests.js';
import type { FromPage, ToPage } from '../src/http/messages.js';
import { applyUpdate, EMPTY_STATE } from '../src/view/state.js';
import { notify } from './notices.js';
import { interest, state, timeline } from './store.js';

const RETRY_MS = { first: 250, longest: 3000 };
/** While the user types a search or drags a slider, requests are at least this far apart. */
const WATCH_MS = 100;

/** The state of the connection. `refused` means that a server answers but has another token. */
export const status = signal<'connecting' | 'live' | 'lost' | 'refused'>('connecting');
export const hasBots = signal(false);
export const serverName = signal<string | undefined>(undefined);

const waiting = new Map<number, (fault: string | undefined) => void>();
let socket: WebSocket | undefined;
let retryMs = RETRY_MS.first;
let lastId = 0;
let watchTimer: number | undefined;

function send(message: FromPage): boolean {
  if (socket?.readyState !== WebSocket.OPEN) return false;
  socket.send(JSON.stringify(message));
  return true;
}

const sendInterest = (): boolean => send({ type: 'watch', interest: interest.peek() });

/**
 * Sends a request and returns whether it succeeded. If it is refused, the page shows the reason.
 */
export async function ask(request: Request): Promise<boolean> {
  const id = ++lastId;
  const fault = send({ ...request, id })
    ? await new Promise<string | undefined>((resolve) => waiting.set(id, resolve))
    : 'The server is not connected.';
  waiting.delete(id);
  if (fault !== undefined) notify('fault', fault);
  return fault === undefined;
}

export async function sendCommand(given: OperatorCommand, done?: string): Promise<boolean> {
  const ok = await ask({ type: 'order', order: given });
  if (ok && done) notify('done', done);
  return ok;
}

export const input = (given: Input): void => void send({ type: 'input', input: given });

/** Connects again. A WebSocket does not say why it was refused, so an HTTP request checks first. */
async function retry(): Promise<void> {
  const response = await fetch(location.href, { method: 'HEAD' }).catch(() => undefined);
  status.value = response?.status === 401 ? 'refused' : 'lost';
  setTimeout(open, retryMs);
  retryMs = Math.min(RETRY_MS.longest, retryMs * 2);
}

function open(): void {
  let snapshot = true;
  socket = new WebSocket(`ws://${location.host}/${location.search}`);
  socket.onopen = sendInterest;
  socket.onmessage = ({ data }: MessageEvent<string>) => {
    const message = JSON.parse(data) as ToPage;
    if (message.type === 'hello') {
      hasBots.value = message.bots;
      serverName.value = message.serverName;
      timeline.value = message.timeline;
    } else if (message.type === 'answer') waiting.get(message.id)?.(message.fault);
    else {
      state.value = applyUpdate(snapshot ? EMPTY_STATE : state.peek(), message);
      status.value = 'live';
      snapshot = false;
      retryMs = RETRY_MS.first;
    }
  };
  socket.onclose = ({ reason }) => {
    if (reason) notify('fault', reason);
    if (status.peek() === 'live') status.value = 'lost';
    for (const answer of waiting.values()) answer('The connection was lost.');
    void retry();
  };
}

export function connect(): void {
  open();
  interest.subscribe(() => {
    watchTimer ??= window.setTimeout(() => {
      watchTimer = undefined;
      sendInterest();
    }, WATCH_MS);
  });
}
