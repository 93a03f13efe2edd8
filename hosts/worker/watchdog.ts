import { Worker } from 'node:worker_threads';
import { MEGABYTE } from '../../shared/core/limits.js';
import { OUT_OF_TIME } from '../../shared/core/worker-pool.js';

/** When the task is overdue by the clock and by the processor's count, in microseconds, and the seconds it had. */
const limit = new Float64Array(new SharedArrayBuffer(24)).fill(Infinity);

/** Leaves the app its share of an instance of 2 GB. */
const MOST_RESIDENT = 1400 * MEGABYTE;

/*
 * A runaway never lets its own thread look at the time, so a second thread does. Both counts must have passed: the
 * clock runs on while others have the processor, and the processor's count includes the collector's threads. It also
 * ends this process if the app has been killed, or if buffers and WebAssembly, which no heap limit holds, outgrow it.
 */
const WATCHDOG = `
const { workerData: limit } = require('node:worker_threads');
setInterval(() => {
  try { process.kill(${process.ppid}, 0); } catch { process.kill(process.pid, 'SIGKILL'); }
  if (process.memoryUsage.rss() > ${MOST_RESIDENT}) process.kill(process.pid, 'SIGKILL');
  const { user, system } = process.cpuUsage();
  if (process.uptime() * 1e6 > limit[0] && user + system > limit[1]) require('node:fs').writeSync(1, '${OUT_OF_TIME}' + limit[2] + '\\n');
}, 100);`;

export function startWatchdog(): void {
  new Worker(WATCHDOG, { eval: true, workerData: limit }).unref();
}

/** Runs `work`, and has the app stop it after that many seconds of it. */
export async function withinSeconds<T>(seconds: number, work: () => T | Promise<T>): Promise<T> {
  const outer = [...limit];
  const { user, system } = process.cpuUsage();
  limit.set([(process.uptime() + seconds) * 1e6, user + system + seconds * 1e6, seconds]);
  try {
    return await work();
  } finally {
    limit.set(outer);
  }
}
