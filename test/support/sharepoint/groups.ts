import { Fault, type Group, missing, type Route, type Site, type User } from './state.js';

const GROUP = '/siteGroups\\((\\d+)\\)';

const groupWhere = (site: Site, test: (group: Group) => boolean): Group =>
  site.groups.find(test) ?? missing(-2146232832);
const groupWith = (site: Site, id?: string): Group => groupWhere(site, ({ Id }) => Id === Number(id));

/** A claim must be the sign-in name itself; a bare address is looked up. */
function resolve(site: Site, body: Buffer): User {
  const [name = ''] = Object.values(JSON.parse(body.toString().toLowerCase()) as Record<string, string>);
  const user = site.users.find(({ LoginName, Email, aliases = [] }) =>
    [LoginName, Email, ...aliases].some((known) => known.toLowerCase() === name),
  );
  if (!user) throw new Fault(500, -2146232832);
  return user;
}

export const GROUP_ROUTES: Route[] = [
  [
    'GET /associated(Owner|Member|Visitor)Group',
    (site, [kind = '']) =>
      groupWhere(site, ({ Title }) => Title.toLowerCase() === `field ${kind.toLowerCase()}s`),
  ],
  [
    "GET /siteGroups/getByName\\(''\\)",
    (site, [title]) => groupWhere(site, ({ Title }) => Title.toLowerCase() === title?.toLowerCase()),
  ],
  [`GET ${GROUP}`, (site, [id]) => groupWith(site, id)],
  [
    `GET ${GROUP}/users`,
    (site, [id]) => ({ value: site.users.filter(({ Id }) => groupWith(site, id).userIds.has(Id)) }),
  ],
  ['GET /siteUsers', ({ users }) => ({ value: users })],
  ['POST /ensureUser', (site, _, body) => resolve(site, body)],
  [
    `POST ${GROUP}/users`,
    (site, [id], body) => groupWith(site, id).userIds.add(resolve(site, body).Id) && resolve(site, body),
  ],
  [
    `POST ${GROUP}/users/removeById\\((\\d+)\\)`,
    (site, [id, userId]) => (groupWith(site, id).userIds.delete(Number(userId)) ? {} : missing(-2146232832)),
  ],
];
