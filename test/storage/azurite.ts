import { execSync, spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import { afterAll } from 'vitest';
import { eventually } from '../support/event-suite.js';

/** At 200 MB it is kept out of `npm ci`, and installed when it is first needed. */
const FOLDER = 'node_modules/.cache/azurite';
const PROGRAM = `${FOLDER}/node_modules/azurite/dist/src/azurite.js`;

/** Azure Storage's emulator on loopback, with that many empty accounts. */
export async function startAzurite(accountCount, flags = []) {
  if (!existsSync(PROGRAM))
    execSync(`npm install --prefix ${FOLDER} --ignore-scripts --no-audit --no-fund azurite@~3.35`);
  const key = randomBytes(32).toString('base64');
  const names = Array.from({ length: accountCount }, (_, index) => `account${index}`);
  const addresses = ['blob', 'queue', 'table'].flatMap((service) => [
    `--${service}Host`,
    '127.0.0.1',
    `--${service}Port`,
    '0',
  ]);
  const child = spawn(
    process.execPath,
    [
      PROGRAM,
      '--inMemoryPersistence',
      '--silent',
      '--disableTelemetry',
      '--skipApiVersionCheck',
      ...addresses,
      ...flags,
    ],
    {
      env: { AZURITE_ACCOUNTS: names.map((name) => `${name}:${key}`).join(';') },
    },
  );
  afterAll(() => void child.kill('SIGKILL'));
  let output = '';
  child.stdout.on('data', (chunk) => (output += chunk));
  const [blob, queue] = await eventually(() =>
    ['Blob', 'Queue'].map(
      (service) => new RegExp(`${service} service is successfully listening at (\\S+)\\s`).exec(output)[1],
    ),
  );
  return names.map((name) => ({
    blob: `${blob}/${name}`,
    queue: `${queue}/${name}`,
    connection: `DefaultEndpointsProtocol=http;AccountName=${name};AccountKey=${key};BlobEndpoint=${blob}/${name};QueueEndpoint=${queue}/${name}`,
  }));
}
