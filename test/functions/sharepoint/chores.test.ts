import { beforeEach, describe, expect, test } from 'vitest';
import { base64, call, fails, ok } from '../../support/call.js';
import { useSharePoint } from '../../support/sharepoint/use.js';

const { sharePoint, host } = await useSharePoint();
const writes = () => sharePoint.calls.map(({ line }) => line).filter((line) => line.startsWith('POST'));

describe('attach-files', () => {
  const attach = (contents, more) => ({
    list: 'Requests',
    itemId: '1',
    files: contents.map((text) => ({ name: "Bob's #1.txt", contentBytes: base64(text) })),
    ...more,
  });
  const attached = () =>
    Object.entries(sharePoint.site.filesIn('Lists/Requests/Attachments/1')).map(
      ([name, { bytes }]) => `${name} ${bytes}`,
    );

  test('attaches one at a time, and only once', async () => {
    sharePoint.latencyMs = 5;
    sharePoint.failNext(/add\(/, 'cut after');
    const body = attach(['a', 'b']);
    body.files.push({ fileName: 'c.txt', fileContent: 'Yw==' });
    for (const status of ['created', 'unchanged']) {
      expect((await ok('sharepoint/attach-files', body, host)).files).toMatchObject([
        { status },
        { status },
        { status },
      ]);
    }
    expect([attached(), sharePoint.mostAtOnce]).toEqual([
      ["Bob's #1.txt a", "Bob's #1 (2).txt b", 'c.txt c'],
      1,
    ]);
  });

  test('overwrites when asked', async () => {
    for (const text of ['a', 'b'])
      await ok('sharepoint/attach-files', attach([text], { onConflict: 'overwrite' }), host);
    expect(attached()).toEqual(["Bob's #1.txt b"]);
  });

  test('names a missing list or item', async () => {
    await fails(
      'sharepoint/attach-files',
      attach(['a'], { list: 'Request' }),
      404,
      'no list called "Request"',
      host,
    );
    await fails('sharepoint/attach-files', attach(['a'], { itemId: 9 }), 404, 'no item 9', host);
  });
});

describe('sync-group', () => {
  const ROUTE = 'sharepoint/sync-group';
  const fill = (...users) => users.forEach(({ Id }) => sharePoint.site.groups[1].userIds.add(Id));
  const members = () =>
    sharePoint.site.users
      .filter(({ Id }) => sharePoint.site.groups[1].userIds.has(Id))
      .map(({ Email }) => Email);
  const sync = (list, more) => ({ group: 'members', members: list, removeOthers: true, ...more });

  test('adds before it removes, matches whole addresses, and keeps the system account', async () => {
    fill(
      sharePoint.site.users[1],
      sharePoint.site.users[2],
      sharePoint.site.addUser('', 'SHAREPOINT\\system'),
    );
    expect(await ok(ROUTE, sync('ann@example.com; BOB@example.com;'), host)).toMatchObject({
      added: ['ann@example.com'],
      removed: ['joann@example.com'],
      unchanged: ['BOB@example.com'],
      failed: [],
    });
    expect(writes().at(-1)).toContain('removeById');
    expect(members()).toEqual(['ann@example.com', 'bob@example.com', '']);
  });

  test('recognises guests, other sign-in names, aliases and Entra groups', async () => {
    const id = '0f0e0d0c-1111-2222-3333-444455556666';
    const { site } = sharePoint;
    site.users[0].aliases = ['a.lee@example.com'];
    fill(
      site.users[0],
      site.addUser('', 'i:0#.f|membership|guest_one_partner.example#ext#@contoso.example'),
      site.addUser('', `c:0t.c|tenant|${id}`),
    );
    site.addUser('eve@example.com', 'i:0#.f|membership|e123@corp.example');
    const body = sync([
      { internalemailaddress: 'a.lee@example.com' },
      'guest_one@partner.example',
      id,
      { Email: 'eve@example.com' },
    ]);
    expect(await ok(ROUTE, body, host)).toMatchObject({ added: ['eve@example.com'], removed: [] });
    expect(await ok(ROUTE, body, host)).toMatchObject({ added: [], removed: [] });
  });

  test.each(['R&D #1', "Bob's Team", '50% ?/x', '2024', 77])('finds the group %j', async (group) => {
    sharePoint.site.groups.push({ Id: 77, Title: group === 77 ? 'Other' : group, userIds: new Set() });
    await ok(ROUTE, sync('ann@example.com', { group }), host);
    expect(sharePoint.site.groups[3].userIds.size).toBe(1);
  });

  test.each([
    ['nobody@example.com', 'unknown_user'],
    ['Ann Lee', 'invalid_input'],
  ])('removes nobody when %j cannot be added', async (member, code) => {
    fill(sharePoint.site.users[2]);
    const { status, body } = await call(ROUTE, sync([member, 'ann@example.com']), host);
    expect({ ...body, status }).toMatchObject({
      status: 422,
      added: ['ann@example.com'],
      removed: [],
      failed: [{ member, error: { code } }],
    });
    expect(members()).toEqual(['ann@example.com', 'bob@example.com']);
  });

  test('is a 503 when sending it again can help', async () => {
    sharePoint.failNext(/ensureuser/i, { status: 429, headers: { 'retry-after': '200' } });
    await fails(ROUTE, sync('ann@example.com'), 503, 'nobody was removed', host);
  });

  test('a dry run writes nothing', async () => {
    fill(sharePoint.site.users[2]);
    expect(await ok(ROUTE, sync('ann@example.com', { dryRun: true }), host)).toMatchObject({
      added: ['ann@example.com'],
      removed: ['bob@example.com'],
    });
    expect(writes()).toEqual([]);
  });

  test('takes two calls for a large group in which nothing changes', async () => {
    const addresses = Array.from({ length: 2000 }, (_, index) => `u${index}@example.com`);
    fill(...addresses.map((address) => sharePoint.site.addUser(address)));
    expect((await ok(ROUTE, sync(addresses), host)).unchanged).toEqual(addresses);
    expect(sharePoint.calls).toHaveLength(2);
  });

  test.each([[[]], [[null, '']], [' ; ']])('never empties a group for the members %j', (list) =>
    fails(ROUTE, sync(list), 400, 'empty the group', host),
  );
  test('names a missing group', () =>
    fails(ROUTE, sync('ann@example.com', { group: 'Nope' }), 404, '"Nope"', host));
});

describe('ensure-libraries', () => {
  const ROUTE = 'sharepoint/ensure-libraries';

  test('creates only what is missing, and gives real URL names', async () => {
    sharePoint.site.addList('Archive', 'Plans');
    const { libraries } = await ok(ROUTE, { names: ['documents', 'R&D, 2024', 'Plans', 'plans'] }, host);
    expect(
      libraries
        .filter(({ isSystem }) => !isSystem)
        .map(({ title, urlName, created }) => [title, urlName, created]),
    ).toEqual([
      ['Documents', 'Shared Documents', false],
      ['Archive', 'Plans', false],
      ['R&D, 2024', 'RD 2024', true],
      ['Plans', 'Plans1', true],
    ]);
    expect([libraries.at(-2).url, writes().length]).toEqual([
      `${sharePoint.origin}/sites/Field/RD%202024`,
      2,
    ]);
  });

  test('two calls racing for one title both succeed', async () => {
    sharePoint.latencyMs = 100;
    const replies = await Promise.all([1, 2].map(() => ok(ROUTE, { names: 'New' }, host)));
    expect(replies.map(({ libraries }) => libraries.at(-1).created).sort()).toEqual([false, true]);
  });

  test('a title that a list has is refused before anything is created', async () => {
    await fails(ROUTE, { names: 'New, Requests' }, 422, '"Requests" is taken by a list', host);
    expect(writes()).toEqual([]);
  });
});

test.each([
  ['attach-files', { list: 'Requests', itemId: 1, files: [{ fileContent: 'YQ==' }] }, 'write'],
  ['ensure-libraries', {}, 'manage'],
  ['sync-group', { group: 'owners', members: 'ann@example.com' }, 'fullcontrol'],
])('when access is denied, %s names its role', (name, body, role) => {
  sharePoint.failNext(/./, { status: 403, code: -2147024891 });
  return fails(`sharepoint/${name}`, body, 422, `"${role}" role`, host);
});

describe("sync-group on a team's site", () => {
  const [OWN, OTHER] = ['d40d729b', 'aaaaaaaa'].map((start) => `${start}-df60-4b57-ac8f-102595090e0a`);
  const sync = { group: 'members', members: 'ann@example.com', removeOthers: true };
  beforeEach(() => {
    const { site } = sharePoint;
    site.groupId = OWN;
    for (const id of [OWN, `${OWN}_o`, OTHER])
      site.groups[1].userIds.add(
        site.addUser(`${id.slice(0, 4)}@example.com`, `c:0o.c|federateddirectoryclaimprovider|${id}`).Id,
      );
    site.groups[1].userIds.add(Object.assign(site.addUser('hidden@example.com'), { IsHiddenInUI: true }).Id);
  });

  test('keeps its own Microsoft 365 group and hidden principals', async () =>
    expect(await ok('sharepoint/sync-group', sync, host)).toMatchObject({
      removed: ['aaaa@example.com'],
      warnings: [expect.stringContaining('own Microsoft 365 group')],
    }));

  test('keeps every such group if it cannot tell which is its own', async () => {
    sharePoint.failNext(/^GET \/site$/, { status: 403 });
    expect((await ok('sharepoint/sync-group', sync, host)).removed).toEqual([]);
  });

  test('adds a guest by their claims', async () => {
    const { Id, LoginName } = sharePoint.site.addUser(
      '',
      'i:0#.f|membership|kim_example.org#ext#@example.com',
    );
    await ok(
      'sharepoint/sync-group',
      { group: 'members', members: [{ Claims: LoginName, Email: 'kim@example.org' }] },
      host,
    );
    expect(sharePoint.site.groups[1].userIds).toContain(Id);
  });
});
