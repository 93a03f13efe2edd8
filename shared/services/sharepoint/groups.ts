import type { ISiteGroup } from '@pnp/sp/site-groups/types.js';
import { OperationError } from '../../core/errors.js';
import { quote } from '../../core/wording.js';
import type { Site } from './client.js';
import { loginNameOf, otherLoginNameOf, type SiteUser } from './people.js';
import { FAULTS, isRefusal } from './refusals.js';

const ASSOCIATED = {
  members: 'associatedMemberGroup',
  owners: 'associatedOwnerGroup',
  visitors: 'associatedVisitorGroup',
} as const;

/** A group by its id, by its title, or as the site's own members, owners or visitors. */
export async function findGroup({ web }: Site, sent: string): Promise<ISiteGroup> {
  const name = sent.trim();
  const associated = Object.entries(ASSOCIATED).find(([word]) => word === name.toLowerCase())?.[1];
  const candidates = [
    ...(associated ? [web[associated]] : []),
    ...(/^\d{1,9}$/.test(name) ? [web.siteGroups.getById(Number(name))] : []),
    // PnPjs puts the title into the address as it stands.
    web.siteGroups.getByName(encodeURIComponent(name.replaceAll("'", "''").replace(/\p{Cs}/gu, ''))),
  ];
  for (const candidate of candidates) {
    const found = await candidate.select('Id')<{ Id?: number }>().catch(unlessUnknown);
    if (found?.Id !== undefined) return web.siteGroups.getById(found.Id);
  }
  throw new OperationError(
    'not_found',
    `The site has no group ${quote(sent)}. Give its whole title, its id, or members, owners or visitors.`,
    { field: 'group' },
  );
}

/** The site's record of a person or an Entra group, made if it has none yet. */
export async function ensureUser({ web }: Site, person: string): Promise<SiteUser> {
  for (const loginName of [loginNameOf(person), otherLoginNameOf(person)]) {
    const user = await web.ensureUser(loginName).catch(unlessUnknown);
    if (user) return user;
  }
  throw new OperationError(
    'unknown_user',
    `SharePoint does not know ${quote(person)}. Check the spelling; a guest must be invited to the tenant first.`,
  );
}

function unlessUnknown(error: unknown): undefined {
  if (isRefusal(error, 'not_found', FAULTS.general)) return undefined;
  throw error;
}
