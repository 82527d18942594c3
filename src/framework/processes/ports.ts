import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import type { AddressInfo } from 'node:net';
import { pipeline } from 'node:stream';

export const LOOPBACK = '127.0.0.1';

const handedOut = new Set<number>();

export async function freePort(): Promise<number> {
  const server = createServer().listen(0, LOOPBACK);
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  if (handedOut.has(port)) return freePort();
  handedOut.add(port);
  return port;
}

export function isFree(port: number): Promise<boolean> {
  return new Promise((resolve) => {
    const server = createServer().once('error', () => resolve(false));
    server.listen(port, LOOPBACK, () => server.close(() => resolve(true)));
  });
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
