import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import pLimit from 'p-limit';
import { post } from '../test/support/server.js';
import { Subscriber } from '../test/support/subscriber.js';
import { mustSucceed, startWatchedApp } from './app.js';
import { type Figure, MOST_GROWTH, ratioOf, timeOf } from './measure.js';

const [EVENTS, SUBSCRIBERS, CALLERS, PATIENCE_MS] = [1000, 3, 8, 120_000];

export async function* events(): AsyncGenerator<Figure> {
  const folder = await mkdtemp(join(tmpdir(), 'flow-helpers-'));
  const app = await startWatchedApp({ LOCAL_EVENTS_DIR: folder, EVENT_CALLBACK_HOSTS: '127.0.0.1' });
  const flows = await Promise.all(Array.from({ length: SUBSCRIBERS }, () => new Subscriber().start()));
  for (const { url } of flows)
    await mustSucceed(post(app.origin, 'triggers/event', { type: '*', callbackUrl: url }));

  const missing = (total: number): number =>
    flows.reduce((sum, flow) => sum + total - new Set(flow.events.map(({ id }) => id)).size, 0);
  const send = (total: number): Promise<number> =>
    timeOf(async () => {
      for (const flow of flows) flow.calls.length = 0;
      await pLimit(CALLERS).map(Array(total).keys(), (data) =>
        mustSucceed(post(app.origin, 'events/publish', { type: 'a', data })),
      );
      for (const end = Date.now() + PATIENCE_MS; missing(total) > 0 && Date.now() < end;)
        await setTimeout(20);
    });
  await send(EVENTS / 10);
  const [small, large] = [await send(EVENTS / 10), await send(EVENTS)];
  await app.stop();
  for (const flow of flows) flow.stop();
  await rm(folder, { recursive: true });

  yield {
    name: `${EVENTS} events to ${SUBSCRIBERS} subscribers, not arrived`,
    value: missing(EVENTS),
    atMost: 0,
    detail: `of ${EVENTS * SUBSCRIBERS}`,
  };
  yield ratioOf('events/publish, ten times the events', MOST_GROWTH, large, small, 'ms');
}
