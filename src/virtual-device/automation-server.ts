import { randomUUID } from 'node:crypto';
import { createServer } from 'node:http';
import type { IncomingMessage, Server } from 'node:http';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { SelectorError } from '../page-source';
import { charge } from './costs';
import type { Phone } from './phone';

export type Body = Record<string, unknown>;

/** Keyed by method and path below the session, such as `POST /element/:id/click`. Handlers get the body or else the query, then the `:` parts. */
export type Routes = Record<string, (body: Body, ...parts: string[]) => unknown>;

/** A failure with its W3C error code. */
export class ProtocolError extends Error {
  constructor(
    readonly code: string,
    message: string,
  ) {
    super(message);
  }
}

// Setting a session up and taking it down is the driver's business, which chaos leaves alone.
const SET_UP =
  /^(\/status|\/sessions?|\/appium\/(settings|device\/(info|pixel_ratio|system_bars))|\/window\/current\/size)?$/;

/** The part that UiAutomator2's server and WebDriverAgent share: one session, and one command at a time. */
export function automationServer(phone: Phone, routes: Routes, onSession: (open: boolean) => void): Server {
  let sessionId: string | null = null;
  let queue: Promise<unknown> = Promise.resolve();
  const table = Object.entries<Routes[string]>({
    'GET /sessions': () => (sessionId ? [{ id: sessionId }] : []),
    'POST /session': async () => {
      await charge(phone.options, { session: 1 });
      onSession(true);
      return { sessionId: (sessionId = randomUUID()), capabilities: {} };
    },
    'DELETE ': () => {
      sessionId = null;
      onSession(false);
    },
    ...routes,
  }).map(([route, handle]) => ({ pattern: new RegExp(`^${route.replace(/:\w+/g, '(.+?)')}$`), handle }));

  const execute = async (request: IncomingMessage, session: string | undefined, path: string, body: string) => {
    if (session && session !== sessionId) throw new ProtocolError('invalid session id', 'Session does not exist');
    const query = Object.fromEntries(new URLSearchParams(request.url?.split('?')[1]));
    const command = `${request.method ?? ''} ${path}`;
    for (const { pattern, handle } of table) {
      const parts = pattern.exec(command)?.slice(1);
      if (parts) return await handle(body ? (JSON.parse(body) as Body) : query, ...parts);
    }
    throw new ProtocolError('unknown command', `The virtual device does not implement ${command}`);
  };

  const server = createServer((request, response) => {
    const [, session, path = ''] = /^(?:\/session\/([^/?]+))?([^?]*?)\/?(?:\?.*)?$/.exec(request.url ?? '') ?? [];
    const { chaos, options } = phone;
    const exposed = !SET_UP.test(path);
    const answer = async (): Promise<void> => {
      let [status, value]: [number, unknown] = [200, null];
      try {
        const body = await text(request);
        await charge(options, { request: 1 });
        if (exposed && chaos.strikes('redraw')) phone.drawing++;
        // Never between a look and the touch that follows it, a race that nothing could win.
        if (path === '/source' && chaos.strikes('banner'))
          phone.overlays.show('banner', 'New message', chaos.briefly());
        value = (await execute(request, session, path, body)) ?? null;
      } catch (error) {
        const fallback = error instanceof SelectorError ? 'invalid selector' : 'unknown error';
        const code = error instanceof ProtocolError ? error.code : fallback;
        status = code === 'unknown error' ? 500 : code.startsWith('invalid') ? 400 : 404;
        value = { error: code, message: (error as Error).message, stacktrace: '' };
      }
      if (exposed && chaos.strikes('delayed reply')) await sleep(50 + chaos.roll() * 400);
      if (exposed && status === 200 && chaos.strikes('lost reply')) response.destroy();
      else response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify({ sessionId, value }));
    };
    queue = queue.then(answer);
  });
  // Node would close an idle connection just as the driver reuses it.
  server.keepAliveTimeout = 0;
  return server;
}
