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

/** What crosses back from a worker: plain data only. */
export interface Outcome {
  result?: unknown;
  error?: { code: ErrorCode; message: string; field?: string };
  /** A text or list grew past what V8 can hold, or calls past its stack. */
  isTooLarge?: boolean;
  warnings: string[];
}

/** Idle workers hold tens of megabytes each, and WebAssembly never gives its memory back. */
const IDLE_MS = 30_000;
const LONGEST_QUEUE = 256;
const ADVICE = 'Simplify it, or give it less to work on.';

/**
 * Runs tasks away from the requests, within a time and a memory limit. The workers are processes, not
 * threads: one huge allocation in a thread ends the whole app, whatever limit the thread was given.
 */
class Sandbox {
  #pool?: Promise<Pool>;
  #running = 0;
  #idleTimer?: NodeJS.Timeout;

  constructor(
    private readonly workers: number,
    private readonly seconds: number,
  ) {}

  /** `what` is the subject of an error message, such as "The template"; `field` is the input that it names. */
  async run<Name extends TaskName>(
    task: Name,
    input: TaskInput<Name>,
    { what, field, warn }: { what: string; field?: string; warn?: Warn },
  ): Promise<TaskResult<Name>> {
    clearTimeout(this.#idleTimer);
    this.#running++;
    let outcome: Outcome;
    try {
      const pool = await (this.#pool ??= this.#start());
      if (pool.stats().pendingTasks >= LONGEST_QUEUE) {
        throw new OperationError(
          'busy',
          'The app has too much work waiting. Send this request again shortly.',
        );
      }
      outcome = (await pool.exec('perform', [task, input]).timeout(this.seconds * 1000)) as Outcome;
    } catch (error) {
      throw this.#explain(error, what, field);
    } finally {
      if (--this.#running === 0) this.#idleTimer = setTimeout(() => void this.stop(), IDLE_MS).unref();
    }

    for (const sentence of outcome.warnings) warn?.(sentence);
    if (outcome.isTooLarge) throw outOfMemory(what, field);
    if (!outcome.error) return outcome.result as TaskResult<Name>;
    throw new OperationError(outcome.error.code, outcome.error.message, {
      field: outcome.error.field ?? field,
    });
  }

  /** Ends the workers. The next task starts new ones. */
  async stop(): Promise<void> {
    const pool = this.#pool;
    this.#pool = undefined;
    await (await pool)?.terminate(true);
  }

  async #start(): Promise<Pool> {
    const { default: workerpool } = await import('workerpool');
    return workerpool.pool(createRequire(import.meta.url).resolve('#worker'), {
      workerType: 'process',
      maxWorkers: this.workers,
      // A runaway cannot answer a request to tidy up, so there is no point in waiting for it.
      workerTerminateTimeout: 20,
      // Keeps V8's out-of-memory report out of the app's log.
      emitStdStreams: true,
      forkOpts: {
        execArgv: [`--max-old-space-size=${LIMITS.userCodeMegabytes}`],
        serialization: 'advanced',
        // No secret reaches a worker, and neither does the server's time zone or language.
        env: { TZ: 'UTC', LC_ALL: 'en_US.UTF-8' },
      },
    });
  }

  #explain(error: unknown, what: string, field?: string): unknown {
    if (!(error instanceof Error) || error instanceof OperationError) return error;
    if (error.name === 'TimeoutError') {
      return overLimit(
        `${what} took longer than the limit of ${this.seconds} seconds and was stopped. ${ADVICE}`,
        field,
      );
    }
    // V8 aborts a process that runs out of heap; on Windows that is exit code 134.
    return /signalCode: `SIG(ABRT|TRAP|ILL|KILL|SEGV)`|exitCode: `134`/.test(error.message)
      ? outOfMemory(what, field)
      : error;
  }
}

function outOfMemory(what: string, field?: string): OperationError {
  return overLimit(
    `${what} needs more than the limit of ${LIMITS.userCodeMegabytes} MB of memory and was stopped. ${ADVICE}`,
    field,
  );
}

/** For users' templates, expressions and patterns. */
export const userCode = new Sandbox(4, LIMITS.userCodeSeconds);

/** For HEIC, whose decoder would block the event loop for seconds. */
export const slowImages = new Sandbox(2, 60);

export async function stopWorkers(): Promise<void> {
  await Promise.all([userCode.stop(), slowImages.stop()]);
}
