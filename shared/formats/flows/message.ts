import { isEnvelope } from '../../data/content/sent-file.js';
import { isList, isRecord, ownValueIgnoringCase } from '../../data/json/value.js';

/** Where connectors and APIs put the cause, the more exact places first. Inputs and headers are never among them. */
const HOLDERS = [
  'innerError',
  'odata.error',
  'error',
  'message',
  'error_description',
  'errorMessage',
  'errors',
  'value',
  'detail',
  'title',
];
const LONGEST_MESSAGE = 1000;
const LONGEST_BODY = 100_000;
const MOST_REASONS = 5;
const DEEPEST = 10;

/** The sentence that says what went wrong, from an action's error or from the body of its reply. */
export function findMessage(holder: unknown, depth = 0): string | undefined {
  if (depth > DEEPEST) return undefined;
  if (typeof holder === 'string') return fromText(holder.slice(0, LONGEST_BODY), depth);
  if (isEnvelope(holder))
    return findMessage(Buffer.from(holder.$content.slice(0, LONGEST_BODY), 'base64').toString(), depth + 1);
  if (isList(holder)) return findMessage(holder[0], depth + 1);
  if (!isRecord(holder)) return undefined;

  // An inner error says more than a gateway's "BadGateway", and less than a real sentence.
  const [inner, ...others] = HOLDERS.map((name) =>
    findMessage(ownValueIgnoringCase(holder, name), depth + 1),
  );
  const found = others.filter((message) => message !== undefined);
  return found.find((message) => message.includes(' ')) ?? inner ?? found[0];
}

function fromText(text: string, depth: number): string | undefined {
  const message = text.replace(/\s(clientRequestId|serviceRequestId):.*/s, '').trim();
  if (/^(\{|\[\s*[{"])/.test(message)) {
    try {
      return findMessage(JSON.parse(message), depth + 1);
    } catch {
      // It only looks like JSON.
    }
  }
  const isPage = /^<(!doctype|html|\?xml)/i.test(message);
  const sentence = isPage
    ? /<(?:title|h1|(?:\w+:)?message|faultstring)\b[^<>]*>([^<]+)/i.exec(message)?.[1]?.trim()
    : message;
  if (!sentence) return undefined;
  return sentence.length > LONGEST_MESSAGE ? `${sentence.slice(0, LONGEST_MESSAGE)}…` : sentence;
}

/** What Parse JSON found wrong, and where. Its own message says only that validation failed. */
export function reasonsIn(errors: unknown): string[] {
  const all = isList(errors) ? errors : [errors];
  const reasons = all.slice(0, MOST_REASONS).flatMap((error) => {
    const path = isRecord(error) && typeof error.path === 'string' ? error.path : '';
    const message = findMessage(error);
    return message === undefined ? [] : (path && `${path.slice(0, LONGEST_MESSAGE)}: `) + message;
  });
  return all.length > MOST_REASONS ? [...reasons, `And ${all.length - MOST_REASONS} more.`] : reasons;
}
