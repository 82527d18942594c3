import { once } from 'node:events';
import { createServer } from 'node:http';
import type { IncomingHttpHeaders, ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';

export interface Received {
  readonly method: string;
  readonly path: string;
  readonly headers: IncomingHttpHeaders;
  readonly body: string;
}

export interface TestServer {
  readonly url: string;
  readonly received: Received[];
  close(): void;
}

/** A server on a free loopback port that keeps what it is sent. */
export async function serve(answer: (request: Received, response: ServerResponse) => unknown): Promise<TestServer> {
  const received: Received[] = [];
  const server = createServer((request, response) => {
    buffer(request)
      .then((body) => {
        const { method = '', url: path = '', headers } = request;
        const entry = { method, path, headers, body: body.toString() };
        received.push(entry);
        return answer(entry, response);
      })
      .catch((error: unknown) => response.destroy(error as Error));
  });
  server.keepAliveTimeout = 0;
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return { url, received, close: () => server.close().closeAllConnections() };
}

export function json(response: ServerResponse, status: number, body: unknown): void {
  response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body));
}
