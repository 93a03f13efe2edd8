import { randomBytes } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { base64, fails, ok } from '../../support/call.js';
import { dataUri, photo } from '../../support/pictures.js';

describe('email/compose', async () => {
  const [one, two] = await Promise.all([1, 2].map(photo));
  const draft = (more) => ({ to: 'a@x.example', subject: 'S', html: '', ...more });
  const compose = async (more) => (await ok('email/compose', draft(more))).request.message;

  test.each([
    ['a@x.example; b@x.example;'],
    ['a@x.example, b@x.example, A@x.example'],
    ['Lee, Ann <a@x.example>, "Ray, Bob" <b@x.example>'],
    [['a@x.example', { DisplayName: 'Bob', Email: 'b@x.example' }]],
    ['[{"emailAddress": {"address": "a@x.example"}}, "i:0#.f|membership|b@x.example"]'],
  ])('takes the recipients %j', async (to) => {
    expect((await compose({ to })).toRecipients.map(({ emailAddress }) => emailAddress.address)).toEqual([
      'a@x.example',
      'b@x.example',
    ]);
  });

  test('attaches each picture once, and changes nothing else', async () => {
    const untouched = `<!-- <img src="${dataUri(two)}"> --><p title='src="data:,"'>${dataUri(two)}<img src="https://x.example/a.png">`;
    const escaped = dataUri(one).replaceAll('/', '&#47;');
    const { body, attachments } = await compose({
      html: `<IMG alt=">" SRC='${dataUri(one, 'image/png')}'>${untouched}<img src="${escaped}">`,
      attachments: [{ fileName: 'n.txt', fileContent: 'YWJj' }],
    });
    const cid = `src="cid:${attachments[0].contentId}"`;
    expect(body.content).toBe(`<IMG alt=">" ${cid}>${untouched}<img ${cid}>`);
    expect(attachments).toMatchObject([
      { isInline: true, contentType: 'image/jpeg', contentBytes: base64(one) },
      { isInline: false, name: 'n.txt', contentBytes: 'YWJj' },
    ]);
  });

  test('the size counts after repeats are taken out', async () => {
    const large = (megabytes) =>
      `<img src="${dataUri(Buffer.concat([one, randomBytes(megabytes * 2 ** 20)]))}">`;
    expect((await compose({ html: large(2).repeat(5) })).attachments).toHaveLength(1);
    await fails('email/compose', draft({ html: large(2) + large(2) }), 413, '4 MB');
  });

  test('a subject stays one line', async () =>
    expect((await compose({ subject: 'a\r\nBcc: b' })).subject).toBe('a Bcc: b'));
  test('names a bad recipient', () =>
    fails('email/compose', draft({ cc: 'a@x.example; Bob' }), 400, 'Recipient 2 of "cc" is "Bob"'));
  test('names a damaged picture', () =>
    fails('email/compose', draft({ html: '<img src="data:image/png;base64,">' }), 400, 'Picture 1'));
});
