import { createServer } from 'node:http';
import type { Server } from 'node:http';
import { text } from 'node:stream/consumers';
import { ZodError } from 'zod';

export class HttpError extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

export interface Request {
  readonly params: string[];
  readonly query: Record<string, string>;
  readonly body: unknown;
  readonly token?: string;
}

/** Keyed as in "GET /users/:id". A POST answers 201, and a handler that returns nothing 204. */
export type Routes = Record<string, (request: Request) => unknown>;

const HEADERS = {
  'content-type': 'application/json',
  'access-control-allow-origin': '*',
  'access-control-allow-headers': 'authorization, content-type',
  'access-control-allow-methods': 'GET, POST, PUT, PATCH, DELETE',
};

export function serve(routes: Routes): Server {
  const table = Object.entries(routes).map(([route, handle]) => ({
    pattern: new RegExp(`^${route.replace(/:\w+/g, '([^/]+)')}$`),
    handle,
  }));

  const answer = (method: string, url: URL, body: string, token?: string): [number, unknown] => {
    if (method === 'OPTIONS') return [204, undefined];
    for (const { pattern, handle } of table) {
      const params = pattern.exec(`${method} ${url.pathname}`)?.slice(1);
      if (!params) continue;
      const result = handle({
        params,
        query: Object.fromEntries(url.searchParams),
        body: body && JSON.parse(body),
        token,
      });
      return [result === undefined ? 204 : method === 'POST' ? 201 : 200, result];
    }
    throw new HttpError(404, 'No such route');
  };

  const server = createServer((request, response) => {
    const { method = '', url = '', headers } = request;
    text(request)
      .then((body) => answer(method, new URL(url, 'http://shop'), body, headers.authorization?.replace(/^Bearer /, '')))
      .catch(refusal)
      .then(([status, result]) => response.writeHead(status, HEADERS).end(JSON.stringify(result)), console.error);
  });
  // Node's default would close an idle connection just as a client reuses it.
  server.keepAliveTimeout = 0;
  return server;
}

function refusal(error: unknown): [number, unknown] {
  if (error instanceof HttpError) return [error.status, { message: error.message }];
  if (error instanceof ZodError) return [400, { message: `Invalid ${error.issues[0]?.path.join('.') || 'request'}` }];
  if (error instanceof SyntaxError) return [400, { message: 'Invalid JSON' }];
  console.error(error);
  return [500, { message: 'Something went wrong' }];
}
