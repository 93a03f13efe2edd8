import { X509Certificate, verify } from 'node:crypto';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:https';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { generate } from 'selfsigned';
import { afterAll, describe, expect, onTestFinished, test } from 'vitest';
import { allowedSite } from '../../../../shared/services/sharepoint/sites.js';
import { fails, ok } from '../../../support/call.js';
import { temporaryFolder } from '../../../support/folders.js';
import { post, startApp } from '../../../support/server.js';
import { useSharePoint } from '../../../support/sharepoint/use.js';

const { sharePoint, host } = await useSharePoint();
const ROUTE = 'sharepoint/ensure-libraries';

describe('the allow-list', () => {
  const sites = ['https://a.example/*', 'https://b.example/sites/Field'];

  test.each([
    [undefined, 'https://b.example/sites/Field'],
    ['https://B.example/sites/field/', 'https://b.example/sites/field'],
    ['https://a.example/teams/Any', 'https://a.example/teams/Any'],
    ['https://a.example', 'https://a.example'],
  ])('takes %s', (sent, site) => expect(allowedSite(sent, sites)).toBe(site));

  test.each([
    'https://b.example/sites/Field2',
    'https://b.example/sites/Field/../Other',
    'https://a.example.other.example/',
    'https://a.example@other.example/',
    'https://a.example:444/',
    'http://a.example/',
    'https://a.example/sites/x/_api/web',
    'https://a.example/sites/x?y=',
    'Field',
  ])('refuses %s', (sent) => expect(() => allowedSite(sent, sites)).toThrow('not allowed'));

  test('takes http for loopback only', () =>
    expect(() => allowedSite(undefined, ['http://a.example'])).toThrow('https address'));

  test('is checked before a token is asked for', async () => {
    await fails(ROUTE, { site: `${sharePoint.origin}/sites/Other` }, 403, 'SHAREPOINT_SITES', host);
    expect([sharePoint.tokenRequests, sharePoint.calls]).toEqual([0, []]);
  });
});

test('the managed identity is asked once for many requests', async () => {
  for (let round = 0; round < 3; round++) await ok(ROUTE, {}, host);
  expect(sharePoint.tokenRequests).toBe(1);
});

test('a missing setting is named', async () => {
  await fails(ROUTE, {}, 422, 'SHAREPOINT_SITES');
  await fails(ROUTE, {}, 422, 'managed identity', { env: { ...sharePoint.env, IDENTITY_HEADER: '' } });
  const env = {
    ...sharePoint.env,
    IDENTITY_HEADER: '',
    AZURE_TENANT_ID: 't',
    AZURE_CLIENT_ID: 'c',
    SHAREPOINT_CERTIFICATE: 'none.pem',
  };
  await fails(ROUTE, {}, 422, 'PEM certificate', { env });
});

describe('a certificate', async () => {
  const extensions = [{ name: 'subjectAltName', altNames: [{ type: 7, ip: '127.0.0.1' }] }];
  const { cert, private: key } = await generate([{ name: 'commonName', value: 'test' }], {
    extensions,
    algorithm: 'sha256',
  });
  const path = join(temporaryFolder(), 'app.pem');
  writeFileSync(path, `${key}\n${cert}`);

  const entra = createServer({ cert, key }, async (request, response) => {
    const reply = (status, json) =>
      response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(json));
    const base = `https://${request.headers.host}/tenant`;
    if (request.method === 'GET') {
      return reply(200, {
        token_endpoint: `${base}/token`,
        authorization_endpoint: `${base}/authorize`,
        issuer: `${base}/v2.0`,
        jwks_uri: `${base}/keys`,
      });
    }
    const form = new URLSearchParams(await text(request));
    const [, signed, signature] = /(.*)\.(.*)/.exec(form.get('client_assertion'));
    const isSigned = verify(
      'sha256',
      Buffer.from(signed),
      { key: new X509Certificate(cert).publicKey, padding: 6 },
      Buffer.from(signature, 'base64url'),
    );
    if (
      !isSigned ||
      form.get('client_id') !== 'app' ||
      !form.get('scope').includes(`${sharePoint.origin}/.default`)
    ) {
      return reply(401, {
        error: 'invalid_client',
        error_description: 'AADSTS700027: The certificate is not registered.',
      });
    }
    reply(200, { access_token: sharePoint.issueToken(), expires_in: 3600, token_type: 'Bearer' });
  });
  await once(entra.listen(0, '127.0.0.1'), 'listening');
  afterAll(() => void entra.close());

  async function signIn(SHAREPOINT_CERTIFICATE, AZURE_CLIENT_ID) {
    const app = await startApp({
      SHAREPOINT_SITES: sharePoint.env.SHAREPOINT_SITES,
      AZURE_AUTHORITY_HOST: `https://127.0.0.1:${entra.address().port}`,
      AZURE_TENANT_ID: 'tenant',
      NODE_EXTRA_CA_CERTS: path,
      SHAREPOINT_CERTIFICATE,
      AZURE_CLIENT_ID,
    });
    onTestFinished(app.stop);
    return (await post(app.origin, ROUTE, {})).json();
  }

  test.each([
    ['a path', path],
    ['pasted on one line', `${cert} ${key}`.replace(/\r?\n/g, ' ')],
  ])('signs in, given as %s', async (_, setting) =>
    expect(await signIn(setting, 'app')).toMatchObject({ status: 'success' }),
  );

  test('that is refused says what to check', async () => {
    expect((await signIn(path, 'other')).error).toEqual({
      code: 'sign_in_failed',
      message: expect.stringMatching(/AADSTS700027.*AZURE_CLIENT_ID/),
    });
  });
});
