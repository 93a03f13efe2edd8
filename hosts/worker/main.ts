import { Worker } from 'node:worker_threads';
import workerpool from 'workerpool';
import { perform } from './tasks.js';

// The app enforces the time limit. If the app is killed, only a second thread can still end a runaway here.
const WATCHDOG = `setInterval(() => {
  try { process.kill(${process.ppid}, 0); } catch { process.kill(process.pid, 'SIGKILL'); }
}, 1000);`;
new Worker(WATCHDOG, { eval: true }).unref();

workerpool.worker({ perform });
