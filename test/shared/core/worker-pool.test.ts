import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { WorkerPool } from '../../../shared/core/worker-pool.js';

const RUNAWAY = { text: `${'a'.repeat(50)}!`, pattern: '^(a+)+$' };
const BRIEF = { text: `${'a'.repeat(21)}!`, pattern: '^(a+)+$' };
const blame = { what: 'The pattern' };

function poolWith(limits) {
  const pool = new WorkerPool({
    workers: 1,
    seconds: 1,
    megabytes: 100,
    patienceMs: 30_000,
    advice: '',
    ...limits,
  });
  onTestFinished(() => pool.stop());
  return pool;
}

test('only the task that is itself too slow gets a 413', async () => {
  const pool = poolWith();
  const [slow, queued] = await Promise.allSettled(
    [RUNAWAY, BRIEF].map((job) => pool.run('matchText', job, blame)),
  );
  expect([slow.reason.status, queued.value]).toEqual([413, []]);
});

test('a task that waits too long for its turn gets a 503', async () => {
  const pool = poolWith({ seconds: 60, patienceMs: 300 });
  const results = await Promise.allSettled([RUNAWAY, BRIEF].map((job) => pool.run('matchText', job, blame)));
  expect(results.map(({ reason }) => reason.status)).toEqual([503, 503]);
});

test.runIf(process.platform === 'linux')('time without the processor does not count', async () => {
  const pool = poolWith();
  const children = () => readFileSync(`/proc/self/task/${process.pid}/children`, 'utf8').match(/\d+/g) ?? [];
  const before = children();
  await pool.run('matchText', { text: '', pattern: 'a' }, blame);
  const worker = Number(children().find((id) => !before.includes(id)));

  const result = pool.run('matchText', BRIEF, blame);
  await sleep(10);
  process.kill(worker, 'SIGSTOP');
  await sleep(1500);
  process.kill(worker, 'SIGCONT');
  expect(await result).toEqual([]);
});
