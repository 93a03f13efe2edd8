import { operations } from '../functions/index.js';
import { post } from '../test/support/server.js';
import { StandIn } from '../test/support/sharepoint/stand-in.js';
import { startWatchedApp, statusOf } from './app.js';
import { type Figure, ratioOf } from './measure.js';
import { rows } from './tables.js';

const CONNECTIONS = 16;
const [WARM_UP_SECONDS, SECONDS] = [20, 60];

/** The example of every POST operation but the trigger, and two larger requests. */
const REQUESTS: [route: string, input: object][] = [
  ...operations
    .filter(({ method, role }) => method === 'POST' && role !== 'trigger')
    .map(({ route, example }): [string, object] => [route, example]),
  ['arrays/sort', { items: rows(1000), by: 'Name, Due desc' }],
  ['csv/create', { items: rows(1000) }],
];

export async function* load(): AsyncGenerator<Figure> {
  const sharePoint = await new StandIn().start();
  const app = await startWatchedApp(sharePoint.env);
  const hold = async (seconds: number): Promise<number[]> => {
    const statuses: number[] = [];
    const end = performance.now() + seconds * 1000;
    const connection = async (): Promise<void> => {
      while (performance.now() < end) {
        for (const [route, input] of REQUESTS) statuses.push(await statusOf(post(app.origin, route, input)));
      }
    };
    await Promise.all(Array.from({ length: CONNECTIONS }, connection));
    return statuses;
  };

  await hold(WARM_UP_SECONDS);
  const before = await app.memory();
  const statuses = await hold(SECONDS);
  const after = await app.memory();
  await app.stop();
  sharePoint.stop();

  const name = `${CONNECTIONS} connections for ${SECONDS} s`;
  yield {
    name: `${name}, replies other than 200`,
    value: statuses.filter((status) => status !== 200).length,
    atMost: 0,
    detail: `of ${statuses.length}`,
  };
  // A tenth is allowed for compiled code and caches that are still filling.
  yield ratioOf(`${name}, live memory after to before`, 1.1, after.live, before.live, 'MB');
  yield ratioOf(`${name}, resident memory after to before`, 1.1, after.resident, before.resident, 'MB');
}
