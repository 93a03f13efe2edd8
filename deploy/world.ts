import { execSync } from 'node:child_process';
import { setTimeout } from 'node:timers/promises';
import spawn from 'cross-spawn';
import { Refusal, Stop } from './stop.js';

/** All that the commands do to the outside, so that tests can stand in for it. */
export interface World {
  /** Runs the Azure CLI, and gives the JSON that it prints. */
  az: (args: string[]) => unknown;
  fetch: typeof fetch;
  /** Has the admin sign in to an app registration, and gives a token. */
  signIn: (tenantId: string, clientId: string, scope: string) => Promise<string>;
  /** Writes flow-helpers.zip. */
  pack: () => void;
  wait: (seconds: number) => Promise<void>;
  say: (line: string) => void;
}

export const realWorld: World = {
  az(args) {
    // On Windows az is a batch file, for which this library quotes the arguments.
    const { error, status, stdout, stderr } = spawn.sync(
      'az',
      [...args, '--output', 'json', '--only-show-errors'],
      {
        encoding: 'utf8',
        maxBuffer: 2 ** 26,
      },
    );
    if (error)
      throw new Stop(
        'The Azure CLI was not found. Install it, or use Cloud Shell at https://shell.azure.com.',
      );
    if (status !== 0) throw new Refusal(stderr.trim());
    // Some commands print their progress before their result.
    const start = stdout.search(/^([[{"]|true|false)/m);
    return start === -1 ? undefined : (JSON.parse(stdout.slice(start)) as unknown);
  },
  fetch,
  async signIn(tenantId, clientId, scope) {
    const { PublicClientApplication } = await import('@azure/msal-node');
    const client = new PublicClientApplication({
      auth: { clientId, authority: `https://login.microsoftonline.com/${tenantId}` },
    });
    const result = await client
      .acquireTokenByDeviceCode({
        scopes: [scope],
        deviceCodeCallback: ({ message }) => console.log(message),
      })
      .catch((error: unknown) => {
        throw new Refusal(String(error));
      });
    if (!result) throw new Stop('The sign-in was not finished.');
    return result.accessToken;
  },
  pack() {
    try {
      execSync('npm run --silent package', { stdio: 'inherit' });
    } catch {
      throw new Stop('The app could not be packed. Run "npm ci", and try again.');
    }
  },
  wait: (seconds) => setTimeout(seconds * 1000),
  say: (line) => console.log(line),
};
