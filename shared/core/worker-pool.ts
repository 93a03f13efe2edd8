import { createRequire } from 'node:module';
import type { Pool } from 'workerpool';
import { type ErrorCode, OperationError, overLimit } from './errors.js';
import { LIMITS } from './limits.js';
import type { Warn } from './warnings.js';

/** The worker's entry point adds its `tasks` to this type, so that calls are checked without importing it. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface Worker {}

export type TaskName = keyof Worker['tasks'];
type TaskInput<Name extends TaskName> = Parameters<Worker['tasks'][Name]>[0];
type TaskResult<Name extends TaskName> = Awaited<ReturnType<Worker['tasks'][Name]>>;

/** Given to each task, to run a user's template within the time that any other has. */
export type AsUserCode = <T>(work: () => T) => Promise<T>;

/** What crosses back from a worker: plain data only. */
export interface Outcome {
  result?: unknown;
  error?: { code: ErrorCode; message: string; field?: string };
  /** A text or list grew past what V8 can hold, or calls past its stack. */
  isTooLarge?: boolean;
  warnings: string[];
}

/** What a worker prints when its task has used up its seconds of work, followed by how many those were. */
export const OUT_OF_TIME = 'out of time:';

interface PoolLimits {
  workers: number;
  /** Of work, as the processor counts it: time spent waiting for a turn is not the task's fault. */
  seconds: number;
  megabytes: number;
  /** How long a caller waits in all before it is told that the app is busy. */
  patienceMs: number;
  /** Options for V8. */
  tuning?: string[];
  /** What to do about a task that passes a limit. */
  advice: string;
}

/** `what` is the subject of an error message, such as "The template"; `field` is the input that it names. */
interface Blame {
  what: string;
  field?: string;
  warn?: Warn;
}

/** Idle workers hold tens of megabytes each, and WebAssembly never gives its memory back. */
const IDLE_MS = 30_000;
const LONGEST_QUEUE = 256;
/** A flow gives up at 120 seconds. */
const PATIENCE_MS = 90_000;

/**
 * Runs tasks away from the requests, within a time and a memory limit. The workers are processes, not
 * threads: one huge allocation in a thread ends the whole app, whatever limit the thread was given.
 */
export class WorkerPool {
  #pool?: Promise<Pool>;
  #running = 0;
  #idleTimer?: NodeJS.Timeout;

  constructor(private readonly limits: PoolLimits) {}

  async run<Name extends TaskName>(
    task: Name,
    input: TaskInput<Name>,
    blame: Blame,
  ): Promise<TaskResult<Name>> {
    clearTimeout(this.#idleTimer);
    this.#running++;
    let outcome: Outcome;
    try {
      outcome = await this.#perform(
        await (this.#pool ??= this.#start()),
        [task, input, this.limits.seconds],
        blame,
      );
    } finally {
      if (--this.#running === 0) this.#idleTimer = setTimeout(() => void this.stop(), IDLE_MS).unref();
    }
    for (const sentence of outcome.warnings) blame.warn?.(sentence);
    if (outcome.isTooLarge) throw this.#outOfMemory(blame);
    if (!outcome.error) return outcome.result as TaskResult<Name>;
    const { code, message, field = blame.field } = outcome.error;
    throw new OperationError(code, message, { field });
  }

  /** Ends the workers. The next task starts new ones. */
  async stop(): Promise<void> {
    const pool = this.#pool;
    this.#pool = undefined;
    await (await pool)?.terminate(true);
  }

  async #perform(pool: Pool, job: unknown[], blame: Blame): Promise<Outcome> {
    const busy = (): OperationError =>
      new OperationError('busy', 'The app has too much work waiting. Send this request again shortly.');
    if (pool.stats().pendingTasks >= LONGEST_QUEUE) throw busy();

    let reason: OperationError | undefined;
    const cancel = (error: OperationError): void => {
      reason = error;
      work.cancel();
    };
    const work = pool.exec('perform', job, {
      on: ({ stdout = '' }: { stdout?: string }) => {
        if (!stdout.includes(OUT_OF_TIME)) return;
        const seconds = parseFloat(stdout.split(OUT_OF_TIME)[1] ?? '');
        cancel(this.#overLimit(blame, `took longer than the limit of ${seconds} seconds`));
      },
    });
    const timer = setTimeout(() => cancel(busy()), this.limits.patienceMs);
    try {
      return (await work) as Outcome;
    } catch (error) {
      // V8 aborts a process that runs out of heap; on Windows that is exit code 134.
      const isAborted = /signalCode: `SIG(ABRT|TRAP|ILL|KILL|SEGV)`|exitCode: `134`/.test(String(error));
      throw reason ?? (isAborted ? this.#outOfMemory(blame) : error);
    } finally {
      clearTimeout(timer);
    }
  }

  async #start(): Promise<Pool> {
    const { default: workerpool } = await import('workerpool');
    return workerpool.pool(createRequire(import.meta.url).resolve('#worker'), {
      workerType: 'process',
      maxWorkers: this.limits.workers,
      // A runaway cannot answer a request to tidy up, so there is no point in waiting for it.
      workerTerminateTimeout: 20,
      // Brings the word that time is up, and keeps V8's out-of-memory report out of the app's log.
      emitStdStreams: true,
      forkOpts: {
        execArgv: [`--max-old-space-size=${this.limits.megabytes}`, ...(this.limits.tuning ?? [])],
        serialization: 'advanced',
        // No secret reaches a worker, and neither does the server's time zone or language.
        env: { TZ: 'UTC', LC_ALL: 'en_US.UTF-8' },
      },
    });
  }

  #outOfMemory(blame: Blame): OperationError {
    return this.#overLimit(blame, `needs more than the limit of ${this.limits.megabytes} MB of memory`);
  }

  #overLimit({ what, field }: Blame, excess: string): OperationError {
    return overLimit(`${what} ${excess} and was stopped. ${this.limits.advice}`, field);
  }
}

/** For users' templates, expressions, patterns and stylesheets. */
export const userCode = new WorkerPool({
  workers: 4,
  seconds: LIMITS.userCodeSeconds,
  megabytes: LIMITS.userCodeMegabytes,
  tuning: [
    // Room for a task's data among the young objects, or it is copied several times before the task ends.
    '--min-semi-space-size=32',
    '--max-semi-space-size=32',
    // Half of the 8 MB stack that a process has. V8's own 1 MB ends before libxslt's count of levels does.
    '--stack-size=4096',
  ],
  patienceMs: PATIENCE_MS,
  advice: 'Simplify it, or give it less to work on.',
});

/** For work on files that would hold up every other request for seconds. */
export const fileWork = new WorkerPool({
  workers: 2,
  seconds: LIMITS.fileSeconds,
  megabytes: LIMITS.fileMegabytes,
  // Left alone, the heap grows to several times what a large file needs.
  tuning: ['--heap-growing-percent=20'],
  patienceMs: PATIENCE_MS,
  advice: 'Send a smaller file, or less at a time.',
});

export async function stopWorkers(): Promise<void> {
  await Promise.all([userCode.stop(), fileWork.stop()]);
}
