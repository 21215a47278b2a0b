import type { Wire } from './java-clients.fixture.js';

/** Where the server sent this client, once it has gone, and the cookie that it was given. */
export async function transferOf(
  wire: Wire,
): Promise<{ host: string; port: number; cookie: Buffer }> {
  const reason = await wire.ended;
  const destination = wire.last<{ host: string; port: number }>('transfer');
  if (!destination) throw new Error(`The client was not transferred: ${reason}`);
  return { ...destination, cookie: wire.last<{ value: Buffer }>('store_cookie').value };
}

/** Makes a client that has yet to connect log in as one that was transferred does. */
export function arriveWith<W extends Wire>(wire: W, cookie: Buffer | undefined): W {
  const { client } = wire;
  const write = client.write.bind(client);
  client.write = (name, params) =>
    write(name, name === 'set_protocol' ? { ...params, nextState: 3 } : params);
  client.on('cookie_request', ({ cookie: key }) =>
    write('cookie_response', { key, value: cookie }),
  );
  return wire;
}
