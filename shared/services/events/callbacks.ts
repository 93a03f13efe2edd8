import { badInput, OperationError } from '../../core/errors.js';
import { isLoopback, type Settings } from '../../core/settings.js';
import { quote } from '../../core/wording.js';

const FLOW_HOSTS = ['*.logic.azure.com', '*.api.powerplatform.com'];

/** The address, if events may go there. It holds a secret, so no message shows more than its host. */
export function allowedCallback(address: string, { eventCallbackHosts }: Settings): URL {
  if (!URL.canParse(address))
    throw badInput('"callbackUrl" is not a whole address that starts with https://.', 'callbackUrl');
  const url = new URL(address);
  const refused = (message: string): OperationError =>
    new OperationError('not_allowed', message, { field: 'callbackUrl' });
  if (url.protocol !== 'https:' && !(url.protocol === 'http:' && isLoopback(url.hostname)))
    throw refused('"callbackUrl" must start with https://.');
  if (url.username || url.password) throw refused('"callbackUrl" cannot hold a user name or a password.');
  if ([...FLOW_HOSTS, ...eventCallbackHosts].some((entry) => covers(entry, url))) return url;
  throw refused(
    `Events may not go to ${quote(url.hostname)}. To allow that host, add it to the app setting EVENT_CALLBACK_HOSTS.`,
  );
}

/** An entry is a host name or `*.` and a domain, with a port if only that one is meant. */
function covers(entry: string, { hostname, host }: URL): boolean {
  const allowed = entry.toLowerCase().replace(/^https?:\/\/|\/.*$/g, '');
  return [hostname, host].some((name) =>
    allowed.startsWith('*.') ? name.endsWith(allowed.slice(1)) : name === allowed,
  );
}
