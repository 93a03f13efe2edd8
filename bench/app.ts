import { once } from 'node:events';
import { type AddressInfo, createServer, type Socket } from 'node:net';
import { createInterface } from 'node:readline';
import { type RunningServer, startApp } from '../test/support/server.js';

/** In megabytes. */
export interface Memory {
  /** The heap and buffers that are left after a full collection. */
  live: number;
  resident: number;
  peak: number;
  /** The peaks of its workers, added up. Known on Linux only. */
  workersPeak: number;
}

export interface WatchedApp extends RunningServer {
  memory: () => Promise<Memory>;
}

const PROBE = `
  import { existsSync, readdirSync, readFileSync } from 'node:fs';
  import { connect } from 'node:net';
  const socket = connect(Number(process.env.PROBE_PORT), '127.0.0.1').on('data', async () => {
    for (const _ of [1, 2]) await new Promise((done) => setTimeout(done, 100, gc()));
    const { heapUsed, arrayBuffers, rss } = process.memoryUsage();
    const read = (path) => (existsSync(path) ? readFileSync(path, 'utf8') : '');
    const peakOf = (id) => /VmHWM:[^0-9]*([0-9]+)/.exec(read('/proc/' + id + '/status'))?.[1] * 1024;
    // On Linux, maxRSS starts at the size of the parent process.
    const peak = peakOf('self') || process.resourceUsage().maxRSS * 1024;
    const workers = (existsSync('/proc') ? readdirSync('/proc') : []).filter((id) => /^[0-9]+$/.test(id) && read('/proc/' + id + '/stat').split(' ')[3] == process.pid);
    const workersPeak = workers.reduce((total, id) => total + peakOf(id), 0);
    const sizes = { live: heapUsed + arrayBuffers, resident: rss, peak, workersPeak };
    socket.write(JSON.stringify(sizes, (key, value) => (key ? value / 2 ** 20 : value)) + '\\n');
  }).on('error', () => {});`;

/** The built app in a process of its own, with a 1 GB heap, and a way to ask it how much memory it has. */
export async function startWatchedApp(env: NodeJS.ProcessEnv = {}): Promise<WatchedApp> {
  const listener = createServer().listen(0, '127.0.0.1');
  await once(listener, 'listening');
  const connection = new Promise<Socket>((resolve) => listener.once('connection', resolve));
  const options = [
    '--max-old-space-size=1024',
    '--expose-gc',
    '--import',
    `data:text/javascript,${encodeURIComponent(PROBE)}`,
  ];
  const app = await startApp(
    { ...env, PROBE_PORT: String((listener.address() as AddressInfo).port) },
    options,
  );
  // A benchmark that throws must not leave its app running.
  const kill = (): void => void app.process.kill();
  process.once('exit', kill);
  app.process.once('exit', () => process.off('exit', kill));
  const socket = await connection;
  listener.close();
  const lines = createInterface(socket.on('error', () => undefined)).on('error', () => undefined);
  return {
    ...app,
    async memory() {
      socket.write('?');
      const [line] = (await once(lines, 'line')) as [string];
      return JSON.parse(line) as Memory;
    },
  };
}

export async function statusOf(reply: Promise<Response>): Promise<number> {
  const response = await reply;
  await response.arrayBuffer();
  return response.status;
}

export async function mustSucceed(reply: Promise<Response>): Promise<void> {
  const response = await reply;
  const text = await response.text();
  if (!response.ok) throw new Error(text.slice(0, 500));
}
