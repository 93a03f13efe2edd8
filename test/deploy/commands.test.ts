import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, describe, expect, test } from 'vitest';
import { deploy } from '../../deploy/deploy.js';
import { grant } from '../../deploy/grant.js';
import { runCommand } from '../../deploy/options.js';
import { Refusal } from '../../deploy/stop.js';
import { AzureStandIn } from '../support/azure-cli.js';
import { temporaryFolder } from '../support/folders.js';

const SITE = 'https://contoso.sharepoint.com/sites/Field';
const OTHER = 'https://contoso.sharepoint.com/sites/Office';
let azure, folder;
beforeEach(() => {
  [azure, folder] = [new AzureStandIn(), temporaryFolder()];
});

const run = (command, ...args) =>
  runCommand(azure.world, () => command(['--name', 'contoso-fh', ...args], azure.world, folder));
const changes = () =>
  azure.calls.filter((call) => /create|set$|zip|assign|delete|post|POST|PATCH/.test(call));
const refuse = (message) => () => {
  throw new Refusal(message);
};

describe('deploy', () => {
  test('takes a maker from nothing to a running app and its connector, without calling SharePoint', async () => {
    expect(await run(deploy, '--region', 'East US', '--site', `${SITE}/`)).toBe(0);
    expect(azure.app).toMatchObject({
      group: 'flow-helpers',
      location: 'eastus',
      hasCode: true,
      settings: { SHAREPOINT_SITES: SITE },
    });
    expect(azure.calls.filter((call) => call.includes('/api/'))).toEqual(['GET /api/health']);
    expect(azure.output).toMatch(/key1.*pac connector create.*npm run grant/s);
    expect(readdirSync(folder).sort()).toEqual([
      'apiDefinition.swagger.json',
      'apiProperties.json',
      'icon.png',
    ]);
    const swagger = readFileSync(join(folder, 'apiDefinition.swagger.json'), 'utf8');
    expect(JSON.parse(swagger)).toMatchObject({
      host: 'contoso-fh-abc.example',
      info: { contact: { email: 'maker@example.com' } },
    });
    expect(swagger).not.toContain('key1');
  });

  test('run again, it only uploads the code', async () => {
    await run(deploy, '--site', SITE);
    azure.app.settings.OWN = 'kept';
    const before = structuredClone(azure.app);
    azure.calls = [];
    expect(await run(deploy, '--site', SITE)).toBe(0);
    expect([azure.app, changes()]).toEqual([before, ['functionapp deployment source config-zip']]);
  });

  test('an app that was made by hand keeps its storage, its settings and its key', async () => {
    const settings = { AzureWebJobsStorage: 'AccountName=old', SHAREPOINT_SITES: SITE };
    azure.addApp({ settings: { ...settings }, keys: { connector: 'old-key' } });
    expect(await run(deploy, '--site', OTHER)).toBe(0);
    expect(azure.app).toMatchObject({ node: '24', hasCode: true, keys: { connector: 'old-key' } });
    expect([azure.app.settings, azure.deployments]).toEqual([
      { ...settings, SHAREPOINT_SITES: `${SITE},${OTHER}` },
      [],
    ]);
  });

  test.each([{ functions: ['Payroll'] }, { node: undefined }])(
    "someone else's app is left alone: %j",
    async (other) => {
      azure.addApp(other);
      expect([await run(deploy), changes()]).toEqual([1, []]);
      expect(azure.output).toContain('Choose another name');
    },
  );

  test.each([
    'group create',
    'deployment group create',
    'functionapp deployment source config-zip',
    'functionapp keys list',
    'functionapp keys set',
  ])('after "%s" fails, the same command finishes the work', async (command) => {
    azure.faults[command] = refuse('ERROR: out of quota');
    expect(await run(deploy, '--site', SITE)).toBe(1);
    expect(azure.output).toMatch(/out of quota.*run the same command again/s);
    azure.faults = {};
    expect(await run(deploy, '--site', SITE)).toBe(0);
    expect(azure.app).toMatchObject({
      hasCode: true,
      keys: { connector: 'key1' },
      settings: { SHAREPOINT_SITES: SITE },
    });
  });

  test('a template that failed after making the app is run again, and loses no setting', async () => {
    azure.faults['deployment group create'] = (start) => {
      start();
      azure.deployments[0].properties.provisioningState = 'Failed';
      throw new Refusal('AuthorizationFailed');
    };
    await run(deploy);
    [azure.faults, azure.app.settings.OWN] = [{}, 'kept'];
    expect(await run(deploy)).toBe(0);
    expect([azure.deployments[0].properties.provisioningState, azure.app.settings.OWN]).toEqual([
      'Succeeded',
      'kept',
    ]);
  });

  test('it waits for a new role to reach the storage account', async () => {
    let tries = 0;
    azure.faults['functionapp deployment source config-zip'] = (upload) =>
      ++tries < 3 ? refuse('InaccessibleStorageException: 403')() : upload();
    expect([await run(deploy), tries]).toEqual([0, 3]);
  });

  test('an app that never answers is a failure', async () => {
    azure.faults['functionapp deployment source config-zip'] = () => undefined;
    expect([await run(deploy), readdirSync(folder)]).toEqual([1, []]);
  });

  test('a dry run prints its steps, and changes nothing', async () => {
    expect([await run(deploy, '--dry-run'), changes(), readdirSync(folder)]).toEqual([0, [], []]);
    expect(azure.output).toMatch(/az group create.*az deployment group create.*config-zip.*health/s);
  });

  test.each([
    [['--region', 'eastsu'], /Did you mean "eastus"/],
    [['--site', `${SITE}/SitePages/Home.aspx`], /address of a site itself/],
    [['--name', 'a b'], /--name takes/],
    [['--regoin', 'eastus'], /Unknown option '--regoin'.*Usage/s],
  ])('%j is refused before any change', async (args, message) => {
    expect([await run(deploy, ...args), changes()]).toEqual([1, []]);
    expect(azure.output).toMatch(message);
  });
});

describe('grant', () => {
  test('gives the permission and the role before the first call to SharePoint, and leaves no registration', async () => {
    await run(deploy);
    azure.calls = [];
    expect(await run(grant, '--site', SITE, '--role', 'manage')).toBe(0);
    expect(azure.calls.join('|')).toMatch(
      /rest post.*wait 120.*POST [^|]*permissions.*PATCH.*POST \/api\/sharepoint\/check-site$/,
    );
    expect(azure.roleAssignments).toEqual([
      {
        principalId: 'id-principal',
        resourceId: 'id-00000003-0000-0ff1-ce00-000000000000',
        appRoleId: 'selected',
      },
    ]);
    expect(azure.permissions).toMatchObject([
      { roles: ['manage'], grantedToIdentities: [{ application: { id: 'client-principal' } }] },
    ]);
    expect([azure.registrations, azure.app.settings.SHAREPOINT_SITES]).toEqual([[], SITE]);
  });

  test('run again, it adds nothing and lowers no role', async () => {
    azure.addApp({ hasCode: true });
    await run(grant, '--site', SITE, '--role', 'fullcontrol');
    expect(await run(grant, '--site', SITE)).toBe(0);
    expect([azure.roleAssignments.length, azure.permissions.map(({ roles }) => roles)]).toEqual([
      1,
      [['fullcontrol']],
    ]);
  });

  test('an app that signs in with a certificate gets no identity, which would take its place', async () => {
    azure.addApp({ hasCode: true, settings: { AZURE_CLIENT_ID: 'own' } });
    await run(grant, '--site', SITE);
    expect([azure.app.identity, azure.roleAssignments[0].principalId]).toEqual([undefined, 'id-own']);
  });

  test('if the sign-in fails, the registration is deleted and the app is not called', async () => {
    await run(deploy);
    azure.world.signIn = refuse('AADSTS65004: declined');
    expect([await run(grant, '--site', SITE), azure.registrations]).toEqual([1, []]);
    expect(azure.calls).not.toContain('POST /api/sharepoint/check-site');
  });

  test('a dry run changes nothing', async () => {
    azure.addApp();
    expect([await run(grant, '--site', SITE, '--dry-run'), changes()]).toEqual([0, []]);
  });
});

describe.skipIf(process.platform === 'win32')('as a program', () => {
  /** Only this `az` is on the path. */
  function start(script, ...args) {
    if (script) writeFileSync(join(folder, 'az'), `#!${process.execPath}\n${script}`, { mode: 0o755 });
    const command = ['--import', 'tsx', 'scripts/deploy.ts', '--name', 'contoso-fh', ...args];
    return spawnSync(process.execPath, command, { encoding: 'utf8', env: { PATH: folder } });
  }

  test('it says when the Azure CLI is missing, and a dry run goes on without it', () => {
    expect(start()).toMatchObject({ status: 1, stdout: expect.stringContaining('Azure CLI was not found') });
    expect(start('', '--dry-run')).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('az deployment group create'),
    });
  });

  test("it reads the CLI's JSON, and passes on its errors", () => {
    const script = `if (process.argv[2] === 'account') console.log('{"name": "Trial"}');
      else { console.error('ERROR: ' + process.argv.slice(2).join(' ')); process.exit(1); }`;
    expect(start(script)).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/"Trial".*ERROR: resource list .* --output json/s),
    });
  });
});
