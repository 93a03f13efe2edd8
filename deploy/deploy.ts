import { quote, suggestion } from '../shared/core/wording.js';
import { writeConnector } from './connector.js';
import { type Account, FunctionApp, signedInAccount } from './function-app.js';
import { type Options, readOptions } from './options.js';
import { Session } from './session.js';
import { Stop } from './stop.js';
import type { World } from './world.js';

const USAGE = `Usage: npm run deploy -- --name <app> [--region <region>] [--group <group>] [--site <url>] [--dry-run]

Makes the app in Azure, or upgrades it. Its settings and its key are kept.

  --name     The app's name, which must be unique in all of Azure
  --region   For a new app: such as eastus. The default is the group's, else westeurope
  --group    For a new app: its resource group. The default is flow-helpers
  --site     A SharePoint site that the app may use. Repeat it for several
  --dry-run  Print what would be done, and change nothing`;

const [DEFAULT_GROUP, DEFAULT_REGION] = ['flow-helpers', 'westeurope'];
/** As in the template. */
const NODE_VERSION = '24';
/** Why Azure refuses an upload in the minutes after the app got its roles. */
const NOT_READY = /403|authoriz|InaccessibleStorage|\b50[234]\b|timed out/i;

export async function deploy(args: string[], world: World, folder = 'connector'): Promise<void> {
  const options = readOptions(args, ['region', 'group'], USAGE);
  if (!options) {
    world.say(USAGE);
    return;
  }
  const session = new Session(world, options.isDryRun);
  const account = accountFor(session);
  const existing = account && FunctionApp.find(session, options.name);
  if (existing) checkIsOurs(session, existing);
  // Before anything changes in Azure, since this can fail too.
  world.say(`${options.isDryRun ? 'Would' : 'Now to'} pack the app into flow-helpers.zip.`);
  if (!options.isDryRun) world.pack();

  const app = existing
    ? upgrade(session, existing, options)
    : create(session, options, account !== undefined);
  const upload = [
    'functionapp',
    'deployment',
    'source',
    'config-zip',
    ...app.target,
    '--src',
    'flow-helpers.zip',
  ];
  await session.patiently(10, () => session.change('upload the code', ...upload), NOT_READY);
  if (options.isDryRun || !account) {
    world.say(
      `Would make the key "connector" unless it is there, call health, and write the connector to ${folder}/.`,
    );
    return;
  }

  const key = await app.key();
  const { version } = await app.call<{ version: string }>(key, 'health');
  const origin = new URL(`https://${app.show().properties.defaultHostName}`);
  const command = await writeConnector(folder, origin, account.user.name);
  world.say(`\nFlow Helpers ${version} is running at ${origin.host}.\nIts key, for the connection: ${key}\n`);
  world.say(`Import ${folder}/apiDefinition.swagger.json as a custom connector, or run:\n  ${command}`);
  if (options.sites.length > 0)
    world.say(
      `\nBefore any flow uses SharePoint, have a Microsoft 365 admin run:\n  npm run grant -- --name ${app.name} --site ${options.sites.join(' --site ')}`,
    );
}

/** A dry run is also of use to someone who has not installed the Azure CLI yet. */
function accountFor(session: Session): Account | undefined {
  try {
    const account = signedInAccount(session);
    session.world.say(`In the subscription ${quote(account.name)}:`);
    return account;
  } catch (error) {
    if (!session.isDryRun || !(error instanceof Stop)) throw error;
    session.world.say(`${error.message}\nSo this is the plan for a new app:`);
    return undefined;
  }
}

/** A slip in the name must not replace the code of some other app. */
function checkIsOurs(session: Session, app: FunctionApp): void {
  const { tags, properties } = app.show();
  if (tags?.app === 'flow-helpers') return;
  const isNodeOnFlex = properties.functionAppConfig?.runtime.name === 'node';
  const functions = isNodeOnFlex
    ? session.look<{ name: string }[]>('functionapp', 'function', 'list', ...app.target)
    : [];
  if (
    isNodeOnFlex &&
    (functions.length === 0 || functions.some(({ name }) => name.endsWith('/UploadPhotos')))
  )
    return;
  throw new Stop(
    `${quote(app.name)} is there already, and is not Flow Helpers on the Flex Consumption plan. Choose another name.`,
  );
}

function create(session: Session, { name, sites, more }: Options, canLook: boolean): FunctionApp {
  const { group = DEFAULT_GROUP } = more;
  const groups = canLook ? session.look<{ name: string; location: string }[]>('group', 'list') : [];
  const present = groups.find((other) => other.name.toLowerCase() === group.toLowerCase());
  const region = more.region?.toLowerCase().replaceAll(' ', '') ?? present?.location ?? DEFAULT_REGION;
  if (canLook) checkRegion(session, region);
  if (!present)
    session.change('make the resource group', 'group', 'create', '--name', group, '--location', region);
  const app = new FunctionApp(session, name, group);
  deployTemplate(session, app, region, sites.length > 0 ? { SHAREPOINT_SITES: sites.join(',') } : {});
  return app;
}

function checkRegion(session: Session, region: string): void {
  const regions = session
    .look<{ name: string }[]>('functionapp', 'list-flexconsumption-locations')
    .map(({ name }) => name.toLowerCase().replaceAll(' ', ''));
  if (!regions.includes(region))
    throw new Stop(
      `The Flex Consumption plan is not offered in ${quote(region)}.${suggestion(region, regions)} It is in: ${regions.join(', ')}.`,
    );
}

/**
 * The template would undo what the owner has set since, and give an app that was made by hand a new storage account,
 * without its keys and events. So it runs again only if it never finished.
 */
function upgrade(session: Session, app: FunctionApp, { sites }: Options): FunctionApp {
  const { location, properties } = app.show();
  session.world.say(`${quote(app.name)} is there already, in the resource group ${quote(app.group)}.`);
  const last = session
    .look<{ name: string; properties: { provisioningState: string } }[]>(
      'deployment',
      'group',
      'list',
      '--resource-group',
      app.group,
    )
    .find(({ name }) => name.toLowerCase() === deploymentName(app));
  if (last && last.properties.provisioningState !== 'Succeeded')
    deployTemplate(session, app, location, app.settings());
  else if (Number(properties.functionAppConfig?.runtime.version) < Number(NODE_VERSION))
    session.change(
      `move to Node ${NODE_VERSION}`,
      'functionapp',
      'runtime',
      'config',
      'set',
      ...app.target,
      '--runtime-version',
      NODE_VERSION,
    );
  app.allowSites(sites);
  return app;
}

const deploymentName = ({ name }: FunctionApp): string => `fh-${name.toLowerCase()}`;

function deployTemplate(
  session: Session,
  app: FunctionApp,
  location: string,
  settings: Record<string, string>,
): void {
  const parameters = {
    name: { value: app.name },
    location: { value: location },
    settings: { value: settings },
  };
  session.withJson({ parameters }, (file) =>
    session.change(
      `make the app, its storage and its log in ${location}`,
      ...['deployment', 'group', 'create', '--name', deploymentName(app), '--resource-group', app.group],
      ...['--template-file', 'deploy/template.json', '--parameters', file],
    ),
  );
}
