import { describe, expect, test } from 'vitest';
import { fails, ok } from '../../support/call.js';

describe('patterns', () => {
  test.each([
    ['(?i)inv-\\d+', 'INV-1 inv-2', ['INV-1', 'inv-2']],
    ['(?<=\\$)\\d+(?!%)', '$5 6', ['5']],
    ['[\\w-\\.]+\\@[\\w-]+', 'a-b.c@x', ['a-b.c@x']],
    ['(?P<q>[\'"]).*?(?P=q)', `"a'b"`, [`"a'b"`]],
    ['\\A\\p{L}+|[[:digit:]]\\Z', 'José 1 2\n', ['José', '2']],
    ['{{\\w+}}', 'a {{b}}', ['{{b}}']],
    ['(?sx) a . b # any character', 'a\nb', ['a\nb']],
    ['/^a/gim', 'A\na', ['A', 'a']],
    ['/api/users', '/api/users', ['/api/users']],
    ['.', '😀', ['😀']],
    ['x', '', []],
  ])('%s', async (pattern, text, values) => {
    const { matches, isMatch } = await ok('text/match', { text, pattern });
    expect([isMatch, matches.map(({ value }) => value)]).toEqual([values.length > 0, values]);
  });

  test('gives positions and groups', async () => {
    const { matches } = await ok('text/match', {
      text: 'x\nA1',
      pattern: '^(?<l>a)(\\d)(z)?',
      ignoreCase: true,
      multiline: true,
    });
    expect(matches).toEqual([{ value: 'A1', index: 2, groups: ['A', '1', null], named: { l: 'A' } }]);
  });

  test.each([
    ['${n}/$1', '7/a 8/b'],
    ['[$0|$&] $$ $9 $10', '[a7|a7] $ $9 a0 [b8|b8] $ $9 b0'],
    [undefined, ' '],
  ])('replaces with %j', async (replacement, text) => {
    expect(await ok('text/replace', { text: 'a7 b8', pattern: '(\\w)(?<n>\\d)', replacement })).toMatchObject(
      { text, count: 2 },
    );
  });

  test.each([
    ['(?i)ab)c', /character 7, after "\(\?i\)ab": a \) closes nothing/],
    ['a[b', /a \[ is never closed/],
    ['*a', /character 1.*nothing to repeat/],
    ['a\\Kb', /what follows a \\ is not known/],
  ])('says where %s is wrong', (pattern, message) =>
    fails('text/match', { text: 'a', pattern }, 400, message),
  );

  test('names an unknown group', () =>
    fails(
      'text/replace',
      { text: 'a', pattern: '(?<n>a)', replacement: '${m}' },
      400,
      'named groups are "n"',
    ));
});

test.each([
  ['[T-42] x', '\\[([^]]+)\\]', ['[T-42]']],
  ['a]b', '[]a]+', ['a]']],
  ['bead', '[a-z-[aeiou]]', ['b', 'd']],
  ['abcde', '[a-e-[b-d-[c]]]', ['a', 'c', 'e']],
  ['a😀-', '[\\uD800-\\uDBFF][\\uDC00-\\uDFFF]\\-', ['😀-']],
  ['a\nb', 'a[^]b', ['a\nb']],
])('in %j, %s matches as in .NET or JavaScript', async (text, pattern, values) =>
  expect((await ok('text/match', { text, pattern })).matches.map(({ value }) => value)).toEqual(values),
);

test.each([
  ['Müller', '\\w+', /\\p\{L\}/],
  ['٣', '\\d', /\\p\{Nd\}/],
  ['a\n', 'a$', /\\Z/],
  ['ab', '(?<first>a)(b)', /numbered/],
])('on %j, %s says that .NET differs', async (text, pattern, warning) =>
  expect((await ok('text/match', { text, pattern })).warnings).toEqual([expect.stringMatching(warning)]),
);
