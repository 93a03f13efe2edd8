import { type ChildProcess, spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export interface RunningServer {
  origin: string;
  process: ChildProcess;
  output: () => string;
  stop: () => Promise<void>;
}

/** Starts a program that says where it is listening. It inherits no setting but the PATH. */
export async function startServer(
  args: string[],
  env: NodeJS.ProcessEnv = {},
  cwd?: string,
): Promise<RunningServer> {
  const child = spawn(process.execPath, args, { cwd, env: { PATH: process.env.PATH, ...env } });
  const exit = once(child, 'close');
  let output = '';
  const origin = await new Promise<string>((resolve, reject) => {
    const onData = (chunk: Buffer): void => {
      output = (output + chunk.toString()).slice(-100_000);
      const found = /listening on (http\S+)\n/.exec(output)?.[1];
      if (found) resolve(found);
    };
    child.stdout.on('data', onData);
    child.stderr.on('data', onData);
    exit.then(() => reject(new Error(output)), reject);
  });
  const stop = async (): Promise<void> => {
    child.kill();
    await exit;
  };
  return { origin, process: child, output: () => output, stop };
}

export function startApp(env: NodeJS.ProcessEnv = {}, nodeOptions: string[] = []): Promise<RunningServer> {
  // Never the developer's own waiting events. The folder is made only if it is used.
  const events = { LOCAL_EVENTS_DIR: join(tmpdir(), `flow-helpers-${randomUUID()}`) };
  return startServer([...nodeOptions, 'dist/local.js', '--port', '0'], { ...events, ...env });
}

export function post(origin: string, route: string, body: unknown): Promise<Response> {
  const content = typeof body === 'string' || Buffer.isBuffer(body) ? body : JSON.stringify(body);
  return fetch(`${origin}/api/${route}`, {
    method: 'POST',
    body: content,
    headers: { 'content-type': 'application/json' },
  });
}
