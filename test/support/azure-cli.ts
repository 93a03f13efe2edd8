import { readFileSync } from 'node:fs';
import { Refusal } from '../../deploy/stop.js';

const APP = '--name --resource-group';

/** Each command's required and optional arguments, from Microsoft's reference for the Azure CLI. */
const COMMANDS = {
  'account show': [''],
  'group list': [''],
  'group create': ['--name --location'],
  'resource list': ['', '--resource-type'],
  'resource show': [`${APP} --resource-type`],
  'deployment group list': ['--resource-group'],
  'deployment group create': ['--resource-group', '--name --template-file --parameters'],
  'functionapp list-flexconsumption-locations': [''],
  'functionapp function list': [APP],
  'functionapp identity assign': [APP],
  'functionapp runtime config set': [`${APP} --runtime-version`],
  'functionapp config appsettings list': [APP],
  'functionapp config appsettings set': [APP, '--settings'],
  'functionapp deployment source config-zip': [`${APP} --src`],
  'functionapp keys list': [APP],
  'functionapp keys set': [`${APP} --key-name --key-type`],
  'ad sp show': ['--id'],
  'ad app create': ['--display-name', '--sign-in-audience --is-fallback-public-client'],
  'ad app delete': ['--id'],
  rest: ['--url', '--method --headers --body'],
};

const fromFile = (argument) => JSON.parse(readFileSync(argument.slice(1), 'utf8'));

/** A subscription and its tenant, behind the Azure CLI, Microsoft Graph and the app's own address. */
export class AzureStandIn {
  groups = [];
  deployments = [];
  /** The subscription's one app. */
  app = undefined;
  roleAssignments = [];
  registrations = [];
  permissions = [];
  /** Every command and request, in order. */
  calls = [];
  output = '';
  /** By command: a function that may throw instead of it, and is given the command to run first if it likes. */
  faults = {};
  #keysMade = 0;

  /** An app as the steps by hand make it. */
  addApp(more = {}) {
    this.app = {
      name: 'contoso-fh',
      group: 'old-group',
      node: '22',
      keys: {},
      settings: {},
      functions: ['UploadPhotos'],
      ...more,
    };
  }

  world = {
    az: (args) => {
      const first = args.findIndex((word) => word.startsWith('--'));
      const command = args.slice(0, first === -1 ? undefined : first).join(' ');
      const flags = Object.fromEntries(
        args.flatMap((word, at) => (word.startsWith('--') ? [[word, args[at + 1]]] : [])),
      );
      const [required, optional = []] = COMMANDS[command].map((names) => names.split(' ').filter(Boolean));
      const unknown = Object.keys(flags).filter((flag) => ![...required, ...optional].includes(flag));
      if (unknown.length > 0 || required.some((flag) => !flags[flag]))
        throw new Error(`Wrong arguments: ${args.join(' ')}`);
      this.calls.push(command === 'rest' ? `rest ${flags['--method']}` : command);
      const run = () => structuredClone(this.#run(command, flags));
      return this.faults[command] ? this.faults[command](run) : run();
    },
    fetch: async (url, { method, headers, body }) => {
      const { host, pathname } = new URL(url);
      this.calls.push(`${method} ${pathname}`);
      const reply =
        host === 'graph.microsoft.com'
          ? this.#graph(method, pathname, body && JSON.parse(body))
          : this.#app(pathname, headers);
      return reply ? Response.json(reply) : new Response('Refused', { status: 401 });
    },
    signIn: async () => 'token',
    pack: () => undefined,
    wait: async (seconds) => void this.calls.push(`wait ${seconds}`),
    say: (line) => (this.output += `${line}\n`),
  };

  #run(command, flags) {
    const { app } = this;
    const isAboutApp = /^(resource show|functionapp (?!list))/.test(command);
    if (isAboutApp && (flags['--name'] !== app?.name || flags['--resource-group'] !== app.group))
      throw new Refusal('ResourceNotFound');
    return {
      'account show': () => ({
        name: 'Pay-As-You-Go',
        tenantId: 'tenant',
        user: { name: 'maker@example.com' },
      }),
      'group list': () => this.groups,
      'group create': () => this.groups.push({ name: flags['--name'], location: flags['--location'] }),
      'resource list': () => (app ? [{ name: app.name, resourceGroup: app.group }] : []),
      'resource show': () => ({
        location: app.location,
        tags: app.tags ?? null,
        identity: app.identity ?? null,
        properties: {
          defaultHostName: `${app.name}-abc.example`,
          functionAppConfig: app.node ? { runtime: { name: 'node', version: app.node } } : null,
        },
      }),
      'deployment group list': () => this.deployments,
      'deployment group create': () => this.#deploy(flags),
      'functionapp list-flexconsumption-locations': () => [{ name: 'westeurope' }, { name: 'eastus' }],
      'functionapp function list': () => app.functions.map((name) => ({ name: `${app.name}/${name}` })),
      'functionapp identity assign': () => (app.identity = { principalId: 'principal' }),
      'functionapp runtime config set': () => (app.node = flags['--runtime-version']),
      'functionapp config appsettings list': () =>
        Object.entries(app.settings).map(([name, value]) => ({ name, value })),
      'functionapp config appsettings set': () =>
        Object.assign(app.settings, Object.fromEntries([flags['--settings'].split('=')])),
      'functionapp deployment source config-zip': () => (app.hasCode = true),
      'functionapp keys list': () => ({ masterKey: 'master', functionKeys: app.keys }),
      // As in Azure, the reply leaves the value out.
      'functionapp keys set': () => void (app.keys[flags['--key-name']] = `key${++this.#keysMade}`),
      'ad sp show': () => ({
        id: `id-${flags['--id']}`,
        appId: `client-${flags['--id']}`,
        appRoles: [{ id: 'selected', value: 'Sites.Selected' }],
      }),
      'ad app create': () => ({ appId: `registration${this.registrations.push(flags['--display-name'])}` }),
      'ad app delete': () => void this.registrations.pop(),
      rest: () =>
        flags['--method'] === 'get'
          ? { value: this.roleAssignments }
          : this.roleAssignments.push(fromFile(flags['--body'])),
    }[command]();
  }

  /** Like the real template, it replaces all the settings. */
  #deploy(flags) {
    const { name, location, settings } = fromFile(flags['--parameters']).parameters;
    if (!this.groups.some((group) => group.name === flags['--resource-group']))
      throw new Refusal('ResourceGroupNotFound');
    this.deployments = [{ name: flags['--name'], properties: { provisioningState: 'Succeeded' } }];
    this.app = {
      keys: {},
      ...this.app,
      name: name.value,
      group: flags['--resource-group'],
      location: location.value,
      node: '24',
      tags: { app: 'flow-helpers' },
      identity: { principalId: 'principal' },
      settings: { AzureWebJobsStorage__accountName: 'made', ...settings.value },
    };
  }

  #graph(method, path, body) {
    if (!path.includes('/permissions')) return { id: 'site' };
    if (method === 'POST') this.permissions.push({ id: 'permission', ...body });
    if (method === 'PATCH') Object.assign(this.permissions[0], body);
    return method === 'GET' && path.endsWith('/permissions')
      ? { value: this.permissions }
      : this.permissions[0];
  }

  #app(path, headers) {
    if (!this.app.hasCode || headers['x-functions-key'] !== this.app.keys.connector) return undefined;
    const isReady = this.roleAssignments.length > 0 && this.permissions.length > 0;
    return path === '/api/health'
      ? { version: '1.0.0' }
      : { isReady, checks: [{ name: 'Role', passed: isReady, message: 'Checked.' }] };
  }
}
