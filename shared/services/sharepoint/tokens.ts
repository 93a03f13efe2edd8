import { createPrivateKey, X509Certificate } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { AuthError, ConfidentialClientApplication } from '@azure/msal-node';
import { OperationError } from '../../core/errors.js';
import type { SignIn } from '../../core/settings.js';
import { managedIdentity } from '../identity/managed-identity.js';

/** Gives a token for a SharePoint origin: a cached one, unless SharePoint has just refused that. */
type TokenSource = (origin: string, isRefresh: boolean) => Promise<string | undefined>;

/** Each source holds its token cache, which is all that requests share. */
const sources = new WeakMap<SignIn, TokenSource>();

export async function accessToken(
  signIn: SignIn | undefined,
  origin: string,
  isRefresh: boolean,
): Promise<string> {
  if (!signIn) {
    throw new OperationError(
      'not_configured',
      "The app has no way to sign in to SharePoint. Turn on the app's managed identity, or set " +
        'AZURE_TENANT_ID, AZURE_CLIENT_ID and SHAREPOINT_CERTIFICATE.',
    );
  }
  const source =
    sources.get(signIn) ??
    (signIn.kind === 'certificate' ? await certificateSource(signIn) : identitySource(signIn));
  sources.set(signIn, source);
  const token = await source(origin, isRefresh).catch((error: unknown) => {
    throw signInFailure(error, signIn);
  });
  if (!token) throw signInFailure(undefined, signIn);
  return token;
}

function identitySource({ clientId }: SignIn): TokenSource {
  const acquire = managedIdentity(clientId);
  return async (origin, isRefresh) => (await acquire(origin, isRefresh)).accessToken;
}

async function certificateSource(signIn: Extract<SignIn, { kind: 'certificate' }>): Promise<TokenSource> {
  const { clientId, tenantId, authorityHost = 'https://login.microsoftonline.com' } = signIn;
  try {
    const authority = new URL(encodeURIComponent(tenantId), authorityHost);
    const app = new ConfidentialClientApplication({
      auth: {
        clientId,
        authority: authority.href,
        knownAuthorities: [authority.host],
        clientCertificate: await readCertificate(signIn.certificate),
      },
    });
    return async (origin, skipCache) =>
      (await app.acquireTokenByClientCredential({ scopes: [`${origin}/.default`], skipCache }))?.accessToken;
  } catch {
    throw new OperationError(
      'not_configured',
      'The app setting SHAREPOINT_CERTIFICATE must be a PEM certificate with its private key and no password, or the path of one.',
    );
  }
}

async function readCertificate(setting: string): Promise<{ thumbprintSha256: string; privateKey: string }> {
  const text = setting.includes('-----BEGIN') ? setting : await readFile(setting, 'utf8');
  // Pasted into an app setting, the line breaks become spaces or "\n".
  const pem = [...text.matchAll(/(-----BEGIN [A-Z ]+-----)(.*?)(-----END [A-Z ]+-----)/gs)]
    .map(([, begin, body = '', end]) =>
      [begin, ...(body.replace(/\\[rn]|\s/g, '').match(/.{1,64}/g) ?? []), end].join('\n'),
    )
    .join('\n');
  return {
    thumbprintSha256: new X509Certificate(pem).fingerprint256.replaceAll(':', ''),
    privateKey: createPrivateKey(pem).export({ type: 'pkcs8', format: 'pem' }).toString(),
  };
}

/** Only Entra's error number is passed on: the rest of the library's message may quote a request. */
function signInFailure(error: unknown, { kind }: SignIn): OperationError {
  const code = error instanceof AuthError ? error.errorCode : '';
  const status = Number((error as { status?: number } | undefined)?.status);
  if (/network|temporarily|endpoints_resolution|server_error/.test(code) || status === 429 || status >= 500) {
    return new OperationError(
      'unavailable',
      "The sign-in service could not be reached, or does not know the host in the site's address. Check its spelling, and send the request again shortly.",
    );
  }
  const number = error instanceof Error ? /AADSTS\d+/.exec(error.message)?.[0] : undefined;
  const fix =
    kind === 'certificate'
      ? 'Check AZURE_TENANT_ID and AZURE_CLIENT_ID, and that the certificate is uploaded to that app registration and has not expired.'
      : "Check that the app's managed identity is on, and that AZURE_CLIENT_ID is empty or names it.";
  return new OperationError(
    'sign_in_failed',
    `The app could not sign in to SharePoint${number ? ` (${number})` : ''}. ${fix}`,
  );
}
