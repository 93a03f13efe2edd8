/** The milliseconds that a Retry-After header asks for, whether it gives seconds or a date. */
export function retryAfterMs(header: string | null, now = Date.now()): number | undefined {
  const wait = /^\s*\d+(\.\d+)?\s*$/.test(header ?? '')
    ? Number(header) * 1000
    : Date.parse(header ?? '') - now;
  return wait >= 0 ? wait : undefined;
}
