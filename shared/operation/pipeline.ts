import type { Context } from '../core/context.js';
import { OperationError } from '../core/errors.js';
import { checkResultItems, LIMITS } from '../core/limits.js';
import type { Settings } from '../core/settings.js';
import { Warnings } from '../core/warnings.js';
import { admission } from './admission.js';
import { readArguments, refuseDroppedBody } from './arguments.js';
import { readBody } from './body.js';
import { type Operation, Poll, Subscribed } from './define.js';
import { addressOfRoute, errorReply, type IncomingRequest, jsonReply, type Reply } from './http.js';
import { readInputs } from './input.js';
import { logLine } from './log-line.js';

/** What a host lends to the pipeline. */
export interface Host {
  settings: Settings;
  log: (line: string) => void;
  /** The clock, in milliseconds since 1970. */
  now?: () => number;
  /** How long work that waits on SharePoint may take. */
  deadlineMs?: number;
}

/** Leaves time to shape and send the reply. */
const DEADLINE_MS = (LIMITS.batchSeconds - 2) * 1000;

/** Takes one request through an operation: read, validate, run, reply. It never throws. */
export async function handle(operation: Operation, request: IncomingRequest, host: Host): Promise<Reply> {
  const started = performance.now();
  const warnings = new Warnings();
  const context: Context = {
    settings: host.settings,
    warn: warnings.add,
    now: (host.now ?? Date.now)(),
    timeLeft: () => Math.max(0, Math.round((host.deadlineMs ?? DEADLINE_MS) - (performance.now() - started))),
  };

  let leave: (() => void) | undefined;
  let requestBytes = 0;
  // A function of its own, so that the body's bytes can be freed while the operation runs.
  const readRequest = async (): Promise<Record<string, unknown>> => {
    const body = await readBody(request, async (bytes) => {
      leave = await admission.enter(bytes);
    });
    requestBytes = body.length;
    const sent = await readArguments(operation, request, body, warnings.add);
    if (requestBytes === 0) refuseDroppedBody(operation, request, sent);
    return readInputs(operation.input, { sent, warn: warnings.add });
  };

  let reply: Reply;
  let failure: unknown;
  try {
    const result = await operation.run(await readRequest(), context);
    if (result instanceof Poll) reply = pollReply(result, operation.route, request, warnings);
    else if (result instanceof Subscribed) reply = subscribedReply(result, request, warnings);
    else reply = successReply(result, warnings);
  } catch (error) {
    failure = error;
    reply = errorReply(error instanceof OperationError ? error : internalError(), listed(warnings));
  } finally {
    leave?.();
  }

  host.log(logLine({ route: operation.route, request, reply, requestBytes, started, failure }));
  return withAlwaysOk(reply, request.url);
}

/** Power Apps cannot read the body of an error, so it asks for every error to come with status 200. */
export function withAlwaysOk(reply: Reply, url: URL): Reply {
  const isAsked = [...url.searchParams].some(([name, value]) =>
    /^alwaysOk=(true|1|yes)$/i.test(`${name}=${value}`),
  );
  return isAsked && reply.status >= 400 ? { ...reply, status: 200 } : reply;
}

function successReply(result: object, warnings: Warnings, headers?: Record<string, string>): Reply {
  for (const value of Object.values(result)) {
    if (Array.isArray(value)) checkResultItems(value.length);
  }
  return jsonReply(200, { status: 'success', ...result, ...listed(warnings) }, headers);
}

function pollReply(
  { event, state, retryAfter }: Poll<unknown>,
  route: string,
  request: IncomingRequest,
  warnings: Warnings,
): Reply {
  const kept = [...request.url.searchParams].filter(([name]) => name.toLowerCase() !== 'triggerstate');
  const next = addressOfRoute(request, route, [...kept, ['triggerState', state]]);
  const headers = { location: next, 'retry-after': String(retryAfter) };
  return { ...successReply(event ?? {}, warnings, headers), status: event ? 200 : 202 };
}

function subscribedReply({ route }: Subscribed, request: IncomingRequest, warnings: Warnings): Reply {
  const key = [...request.url.searchParams].filter(([name]) => name === 'code');
  return { ...successReply({}, warnings, { location: addressOfRoute(request, route, key) }), status: 201 };
}

function listed(warnings: Warnings): { warnings?: string[] } {
  const sentences = warnings.list();
  return sentences.length > 0 ? { warnings: sentences } : {};
}

function internalError(): OperationError {
  return new OperationError(
    'internal_error',
    'Something went wrong inside Flow Helpers, not in your request. The log of the app says where.',
  );
}
