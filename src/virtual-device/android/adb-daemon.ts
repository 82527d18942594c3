import type { Server as HttpServer } from 'node:http';
import { createServer } from 'node:net';
import type { Server, Socket } from 'node:net';
import { charge } from '../costs';
import { listen } from '../http';
import type { Phone } from '../phone';
import { shell } from './shell';
import { uiautomator2Server } from './uiautomator2-server';

/**
 * The device's end of the stand-in `adb`. A request is the number of arguments and the arguments, each ended by NUL;
 * the reply is a line with the exit code, then the output.
 */
export function adbDaemon(phone: Phone): Server {
  const forwards = new Map<string, HttpServer>();
  let instrumentation: Socket | undefined;

  const unforward = (port: string): void => {
    forwards.get(port)?.close().closeAllConnections();
    forwards.delete(port);
  };

  const run = async (line: string): Promise<string> => {
    await charge(phone.options, { request: 1 });
    if (line.startsWith('shell ')) return shell(phone, line.slice('shell '.length));
    if (/^push .* \/data\/local\/tmp\//.test(line)) return '';
    const [, removed, added] = /^forward (?:--remove tcp:(\d+)|tcp:(\d+) tcp:6790)$/.exec(line) ?? [];
    if (!removed && !added) throw new Error(`The virtual device does not implement: adb ${line}`);
    unforward(removed ?? added ?? '');
    if (added) {
      const server = uiautomator2Server(phone, () => instrumentation?.end());
      await listen(server, Number(added));
      forwards.set(added, server);
    }
    return '';
  };

  return createServer((socket) => {
    let request = '';
    socket.on('error', () => undefined);
    socket.setEncoding('utf8').on('data', (chunk: string) => {
      const [count, ...args] = (request += chunk).split('\0').slice(0, -1);
      if (args.length !== Number(count)) return;
      const line = args.join(' ');
      if (line.startsWith('shell am instrument ')) {
        // Stays running for as long as the session.
        instrumentation?.end();
        (instrumentation = socket).write('0\n');
        return;
      }
      if (line.startsWith('logcat ')) {
        const pid = (): number => 4000 + phone.launches;
        const write = (message: string): void =>
          void socket.write(
            `${new Date().toISOString().slice(5, 23).replace('T', ' ')}  ${pid()}  ${pid()} ${message}\n`,
          );
        socket.on('close', () => phone.logReaders.delete(write)).write('0\n--------- beginning of main\n');
        phone.logReaders.add(write);
        return;
      }
      run(line).then(
        (output) => socket.end(`0\n${output}\n`),
        (error: unknown) => socket.end(`1\n${(error as Error).message}\n`),
      );
    });
  });
}
