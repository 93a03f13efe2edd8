import { readSettings } from '../shared/core/settings.js';
import { allowedSite } from '../shared/services/sharepoint/sites.js';
import { Session } from './session.js';
import { Refusal, Stop } from './stop.js';

export interface Account {
  name: string;
  tenantId: string;
  user: { name: string };
}

interface Resource {
  resourceGroup: string;
  location: string;
  tags?: Record<string, string> | null;
  identity?: { principalId?: string | null } | null;
  properties: {
    defaultHostName: string;
    functionAppConfig?: { runtime: { name: string; version: string } } | null;
  };
}

const KEY_NAME = 'connector';

export function signedInAccount(session: Session): Account {
  try {
    return session.look<Account>('account', 'show');
  } catch (error) {
    throw error instanceof Refusal
      ? new Stop('You are not signed in to the Azure CLI. Run "az login" first.')
      : error;
  }
}

/** An app in Azure, or one that is about to be made. */
export class FunctionApp {
  constructor(
    private readonly session: Session,
    readonly name: string,
    readonly group: string,
  ) {}

  /** In any resource group of the subscription. */
  static find(session: Session, name: string): FunctionApp | undefined {
    const all = session.look<{ name: string; resourceGroup: string }[]>(
      'resource',
      'list',
      '--resource-type',
      'Microsoft.Web/sites',
    );
    const found = all.find((app) => app.name.toLowerCase() === name.toLowerCase());
    return found && new FunctionApp(session, found.name, found.resourceGroup);
  }

  /** The arguments by which the Azure CLI knows it. */
  get target(): string[] {
    return ['--name', this.name, '--resource-group', this.group];
  }

  show(): Resource {
    return this.session.look<Resource>(
      'resource',
      'show',
      ...this.target,
      '--resource-type',
      'Microsoft.Web/sites',
    );
  }

  settings(): Record<string, string> {
    const all = this.session.look<{ name: string; value: string }[]>(
      'functionapp',
      'config',
      'appsettings',
      'list',
      ...this.target,
    );
    return Object.fromEntries(all.map(({ name, value }) => [name, value]));
  }

  /** Adds to SHAREPOINT_SITES. The first site there stays the default. */
  allowSites(sites: string[]): void {
    const present = readSettings(this.settings()).sharePointSites;
    const added = sites.filter((site) => !isAllowed(site, present));
    if (added.length === 0) return;
    const setting = `SHAREPOINT_SITES=${[...present, ...added].join(',')}`;
    this.session.change(
      'allow the site',
      'functionapp',
      'config',
      'appsettings',
      'set',
      ...this.target,
      '--settings',
      setting,
    );
  }

  /** The host key that flows use. Setting it again would replace it, so it is made only if it is not there. */
  key(): Promise<string> {
    const read = (): string | undefined =>
      this.session.look<{ functionKeys: Record<string, string> }>(
        'functionapp',
        'keys',
        'list',
        ...this.target,
      ).functionKeys[KEY_NAME];
    let isMade = false;
    return this.session.patiently(5, () => {
      const present = read();
      if (present !== undefined) return present;
      if (!isMade)
        this.session.change(
          'make the key',
          'functionapp',
          'keys',
          'set',
          ...this.target,
          '--key-type',
          'functionKeys',
          '--key-name',
          KEY_NAME,
        );
      isMade = true;
      const made = read();
      if (made === undefined)
        throw new Refusal(`The key "${KEY_NAME}" was made, but Azure does not list it.`);
      return made;
    });
  }

  call<Result>(key: string, route: string, body?: object): Promise<Result> {
    const url = `https://${this.show().properties.defaultHostName}/api/${route}`;
    return this.session.patiently(5, () =>
      this.session.request<Result>(url, { 'x-functions-key': key }, body ? 'POST' : 'GET', body),
    );
  }
}

function isAllowed(site: string, allowed: string[]): boolean {
  try {
    return Boolean(allowedSite(site, allowed));
  } catch {
    return false;
  }
}
