import { createHash, timingSafeEqual } from 'node:crypto';
import { OperationError } from '../shared/core/errors.js';
import { isLoopback, type Settings } from '../shared/core/settings.js';
import type { IncomingRequest } from '../shared/operation/http.js';

/** Any page that the user visits can post to localhost, or point its own host name there. */
export function refuseOtherPages({ url, header }: IncomingRequest, settings: Settings): void {
  if (isLoopback(settings.host) && !isLoopback(url.hostname)) {
    throw new OperationError(
      'not_allowed',
      'This server answers to localhost and 127.0.0.1 only. Call it by one of those names.',
    );
  }
  const origin = header('origin');
  if (origin !== undefined && origin.replace(/^https?:\/\//, '') !== url.host) {
    throw new OperationError(
      'not_allowed',
      'Requests from other web pages are refused. Use the playground at /, or curl.',
    );
  }
}

/** Checks `API_KEY`, if there is one, where Azure looks for a function key. */
export function checkKey({ url, header }: IncomingRequest, { apiKey }: Settings): void {
  if (apiKey === undefined) return;
  const sent = header('x-functions-key') ?? url.searchParams.get('code') ?? '';
  const digest = (key: string): Buffer => createHash('sha256').update(key).digest();
  if (timingSafeEqual(digest(sent), digest(apiKey))) return;
  throw new OperationError(
    'unauthorized',
    'The key is missing or wrong. Send it in the x-functions-key header, or as ?code=.',
  );
}
