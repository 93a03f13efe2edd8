import type { ISiteGroup } from '@pnp/sp/site-groups/types.js';
import { OperationError } from '../../core/errors.js';
import type { Warn } from '../../core/warnings.js';
import { quote } from '../../core/wording.js';
import type { Site } from './client.js';
import {
  groupIdOf,
  isHiddenAccount,
  loginNameOf,
  otherLoginNameOf,
  shownName,
  type SiteUser,
} from './people.js';
import { FAULTS, isRefusal, unlessRefused } from './refusals.js';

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
export async function ensureUser({ web }: Site, person: string, claim?: string): Promise<SiteUser> {
  const made = person === claim ? [] : [loginNameOf(person), otherLoginNameOf(person)];
  for (const loginName of new Set([claim ?? [], made].flat())) {
    const user = await web.ensureUser(loginName).catch(unlessUnknown);
    if (user) return user;
  }
  throw new OperationError(
    'unknown_user',
    `SharePoint does not know ${quote(person)}. Check the spelling; a guest must be invited to the tenant first.`,
  );
}

/** Those of the users that may be removed from a group. Without its own Microsoft 365 group, a team is locked out of its site. */
export async function removable(site: Site, users: SiteUser[], warn: Warn): Promise<SiteUser[]> {
  const visible = users.filter((user) => !isHiddenAccount(user));
  if (!visible.some(groupIdOf)) return visible;
  const collection = await site.collection.select('GroupId')<{ GroupId?: string }>().catch(unlessRefused);
  const ownId = collection?.GroupId?.toLowerCase();
  return visible.filter((user) => {
    // If SharePoint does not say which group is the site's own, every one stays.
    const isOwn = groupIdOf(user) !== undefined && (ownId ?? groupIdOf(user)) === groupIdOf(user);
    if (isOwn)
      warn(`${quote(user.Title ?? shownName(user))} was kept, as the site's own Microsoft 365 group.`);
    return !isOwn;
  });
}

function unlessUnknown(error: unknown): undefined {
  if (isRefusal(error, 'not_found', FAULTS.general)) return undefined;
  throw error;
}
