import { randomUUID } from 'node:crypto';
import { Session } from './session.js';

export const GRAPH = 'https://graph.microsoft.com/v1.0';
/** From the least to the greatest. */
export const SITE_ROLES = ['write', 'manage', 'fullcontrol'];

interface Application {
  /** The client id. */
  id: string;
  displayName: string;
}

interface Permission {
  id: string;
  roles?: string[];
  grantedToIdentities?: { application?: Application }[];
}

/**
 * Gives an application a role on some sites. The Azure CLI's own token may not do that, whoever is signed in. So the admin
 * signs in to an app registration that is made for this alone, and deleted again with its consent.
 */
export async function grantSites(
  session: Session,
  tenantId: string,
  application: Application,
  sites: string[],
  role: string,
): Promise<void> {
  const { appId } = session.change(
    'register an app for your sign-in',
    ...['ad', 'app', 'create', '--display-name', `Flow Helpers site grant ${randomUUID().slice(0, 8)}`],
    ...['--sign-in-audience', 'AzureADMyOrg', '--is-fallback-public-client', 'true'],
  ) as { appId: string };
  try {
    // Until the registration has spread, the sign-in service says that there is no such app.
    const token = await session.patiently(
      3,
      () => session.world.signIn(tenantId, appId, 'https://graph.microsoft.com/Sites.FullControl.All'),
      /AADSTS700016|unauthorized_client|post_request_failed/,
    );
    for (const site of sites) await grantSite(session, token, application, new URL(site), role);
  } finally {
    session.change('delete that registration', 'ad', 'app', 'delete', '--id', appId);
  }
}

/** A greater role that the application has already is left alone. */
async function grantSite(
  session: Session,
  token: string,
  application: Application,
  site: URL,
  role: string,
): Promise<void> {
  const graph = <Result>(path: string, method?: string, body?: object): Promise<Result> =>
    session.request<Result>(`${GRAPH}/sites/${path}`, { authorization: `Bearer ${token}` }, method, body);
  const { id } = await graph<{ id: string }>(
    site.pathname === '/' ? site.host : `${site.host}:${site.pathname}`,
  );
  const { value } = await graph<{ value: Permission[] }>(`${id}/permissions`);
  const listed = value.find(({ grantedToIdentities = [] }) =>
    grantedToIdentities.some((held) => held.application?.id === application.id),
  );
  // The list may leave the roles out, and the greater ones can only be given by changing a permission.
  const { id: permission, roles = [] } = await (listed
    ? graph<Permission>(`${id}/permissions/${listed.id}`)
    : graph<Permission>(`${id}/permissions`, 'POST', {
        roles: ['write'],
        grantedToIdentities: [{ application }],
      }));
  const isEnough = roles.some(
    (held) => held === 'owner' || SITE_ROLES.indexOf(held) >= SITE_ROLES.indexOf(role),
  );
  if (!isEnough) await graph(`${id}/permissions/${permission}`, 'PATCH', { roles: [role] });
}
