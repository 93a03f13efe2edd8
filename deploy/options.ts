import { parseArgs, type ParseArgsConfig } from 'node:util';
import { quote } from '../shared/core/wording.js';
import { siteUrl } from '../shared/services/sharepoint/sites.js';
import { Refusal, Stop } from './stop.js';
import type { World } from './world.js';

const SHARED = {
  name: { type: 'string' },
  site: { type: 'string', multiple: true },
  'dry-run': { type: 'boolean', default: false },
  help: { type: 'boolean', default: false },
} as const;

export interface Options {
  name: string;
  sites: string[];
  isDryRun: boolean;
  /** The values of a command's own options. */
  more: Partial<Record<string, string>>;
}

/** Nothing if only the usage was asked for. */
export function readOptions(args: string[], own: string[], usage: string): Options | undefined {
  const options = {
    ...Object.fromEntries(own.map((name) => [name, { type: 'string' }])),
    ...SHARED,
  } satisfies ParseArgsConfig['options'];
  const refuse = (cause: string): never => {
    throw new Stop(`${cause}\n\n${usage}`);
  };
  const parse = (): ReturnType<typeof parseArgs<{ options: typeof SHARED }>> => {
    try {
      return parseArgs({ args, options });
    } catch (error) {
      return refuse(`${(error as Error).message.replace(/\. .*/s, '')}.`);
    }
  };
  const { name = '', site = [], 'dry-run': isDryRun, help, ...more } = parse().values;
  if (help) return undefined;
  if (!/^[a-z\d][a-z\d-]{2,58}[a-z\d]$/i.test(name))
    refuse('--name takes 4 to 60 letters, digits and hyphens, such as contoso-flow-helpers.');
  const sites = site.map((address) => {
    const url = siteUrl(address);
    return url?.startsWith('https:') && !/[,;]|\.aspx$/.test(url)
      ? url
      : refuse(
          `--site takes the address of a site itself, such as https://contoso.sharepoint.com/sites/Field, not ${quote(address)}.`,
        );
  });
  return { name, sites, isDryRun, more };
}

/** Runs a command, and gives its exit code. Each step can be repeated, so that is the way on from any failure. */
export async function runCommand(world: World, command: () => Promise<void>): Promise<number> {
  try {
    await command();
    return 0;
  } catch (error) {
    if (!(error instanceof Stop)) throw error;
    world.say(`\n${error.message}`);
    if (error instanceof Refusal) world.say('\nNothing is lost. Mend that, and run the same command again.');
    return 1;
  }
}
