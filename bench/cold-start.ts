import { execFileSync } from 'node:child_process';
import { type Figure, timeRatio } from './measure.js';

/** Loads an app as the Functions worker does, and sends its sort handler one request. */
function firstReply(loadApp: string): () => void {
  const script = `
    import library from '@azure/functions';
    const handlers = new Map();
    library.app.http = (name, { handler }) => handlers.set(name, handler);
    ${loadApp}
    const request = new library.HttpRequest({ method: 'POST', url: 'http://localhost/api/arrays/sort', body: { string: '{"items": [2, 1]}' } });
    const { status } = await handlers.get('SortArray')(request, new library.InvocationContext({ logHandler() {} }));
    process.exit(status === 200 ? 0 : 1);`;
  return () => void execFileSync(process.execPath, ['--input-type=module', '--eval', script]);
}

export async function* coldStart(): AsyncGenerator<Figure> {
  const ours = firstReply("await import('./dist/azure.js');");
  const empty = firstReply("library.app.http('SortArray', { handler: () => ({ status: 200 }) });");
  yield await timeRatio('Start to first sort reply, to an empty app', 1.5, ours, empty);
}
