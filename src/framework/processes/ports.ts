import { randomInt } from 'node:crypto';
import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import type { Server } from 'node:net';
import { pipeline } from 'node:stream';
import { SetupError } from '../errors';

export const LOOPBACK = '127.0.0.1';

/** Below what any system hands out by itself, so that no other socket lands on a port before its owner has started. */
const [FIRST_PORT, LAST_PORT] = [20_000, 24_999];
const TRIES = 200;

/** A port for a server that starts later. It is even, and this process holds the next one to keep other runs off it. */
export async function freePort(): Promise<number> {
  for (let tries = 0; tries < TRIES; tries++) {
    const port = FIRST_PORT + 2 * randomInt((LAST_PORT + 1 - FIRST_PORT) / 2);
    const claim = await hold(port + 1);
    if (claim && (await isFree(port))) {
      claim.unref();
      return port;
    }
    claim?.close();
  }
  throw new SetupError(`No port from ${FIRST_PORT} to ${LAST_PORT} could be opened on ${LOOPBACK}.`);
}

function hold(port: number): Promise<Server | undefined> {
  return new Promise((resolve) => {
    const server = createServer((socket) => socket.destroy()).once('error', () => resolve(undefined));
    server.listen(port, LOOPBACK, () => resolve(server));
  });
}

export async function isFree(port: number): Promise<boolean> {
  const server = await hold(port);
  if (server) await once(server.close(), 'close');
  return server !== undefined;
}

export function isListening(port: number): Promise<boolean> {
  return new Promise((resolve) => {
    const socket = connect(port, LOOPBACK, () => {
      socket.destroy();
      resolve(true);
    });
    socket.once('error', () => resolve(false));
  });
}

/** Passes connections from one loopback port on to another. Returns how to stop. */
export async function forward(from: number, to: number): Promise<() => void> {
  const server = createServer((socket) => pipeline(socket, connect(to, LOOPBACK), socket, () => undefined)).unref();
  await once(server.listen(from, LOOPBACK), 'listening');
  return () => void server.close();
}

/** Keeps a loopback port occupied, taking it over as soon as whoever has it lets go. Returns how to release it. */
export function occupy(port: number): () => void {
  const server = createServer((socket) => socket.destroy()).unref();
  const take = (): void => void server.listen(port, LOOPBACK);
  let timer: NodeJS.Timeout | undefined;
  server.on('error', () => (timer = setTimeout(take, 20).unref()));
  take();
  return () => {
    clearTimeout(timer);
    server.close();
  };
}
