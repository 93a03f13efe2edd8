import { type AuthenticationResult, ManagedIdentityApplication } from '@azure/msal-node';
import { OperationError } from '../../core/errors.js';

/** Gives tokens of the app's managed identity, from a cache unless `forceRefresh` is set. */
export function managedIdentity(
  clientId: string | undefined,
): (resource: string, forceRefresh?: boolean) => Promise<AuthenticationResult> {
  const app = new ManagedIdentityApplication({ managedIdentityIdParams: { userAssignedClientId: clientId } });
  // With any other source, the library would end up calling the cloud's metadata address.
  if ((app.getManagedIdentitySource() as string) !== 'AppService') {
    throw new OperationError(
      'not_configured',
      'The managed identity cannot be used: IDENTITY_ENDPOINT and IDENTITY_HEADER are not as Azure Functions sets them.',
    );
  }
  return (resource, forceRefresh) => app.acquireToken({ resource, forceRefresh });
}
