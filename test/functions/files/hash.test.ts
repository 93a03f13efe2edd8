import { expect, test } from 'vitest';
import { ok } from '../../support/call.js';

test('files/hash tells whether a file has changed', async () => {
  const first = await ok('files/hash', { file: 'YWJj' });
  expect(first).toMatchObject({
    hash: 'ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad',
    changed: true,
  });
  expect((await ok('files/hash', { file: 'YWJj', previous: first.hash.toUpperCase() })).changed).toBe(false);
  expect((await ok('files/hash', { file: 'YWJk', previous: first.hash })).changed).toBe(true);
});
