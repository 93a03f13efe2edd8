import { readdirSync, readFileSync } from 'node:fs';
import AjvDraft4 from 'ajv-draft-04';
import { expect, test } from 'vitest';
import { dataFile, dataPath } from './data.js';

const text = readFileSync('deploy/template.json', 'utf8');
const template = JSON.parse(text);
/** What every resource may have, which its own schema leaves out. */
const COMMON = ['dependsOn', 'copy', 'scope'];

/** Microsoft's schemas allow any property, so a misspelt one would pass. This closes each named kind of object. */
function closed(definitions = {}) {
  return Object.fromEntries(
    Object.entries(definitions).map(([name, schema]) => [
      name,
      schema.properties && !schema.oneOf ? { additionalProperties: false, ...schema } : schema,
    ]),
  );
}

const ajv = new AjvDraft4({
  strict: false,
  validateFormats: false,
  validateSchema: false,
  unicodeRegExp: false,
});
const schemas = readdirSync(dataPath('arm-schemas'), { recursive: true })
  .filter((name) => name.endsWith('.json'))
  .map((name) => JSON.parse(dataFile(`arm-schemas/${name}`).toString().trim()));
for (const schema of schemas)
  ajv.addSchema({
    ...schema,
    definitions: closed(schema.definitions),
    resourceDefinitions: closed(schema.resourceDefinitions),
  });

function errorsOf(resource) {
  const [address] = schemas.flatMap(({ id, resourceDefinitions = {} }) =>
    Object.entries(resourceDefinitions).flatMap(([name, { properties }]) =>
      properties.type.enum[0] === resource.type && properties.apiVersion.enum[0] === resource.apiVersion
        ? `${id}/resourceDefinitions/${name}`
        : [],
    ),
  );
  const validate = ajv.getSchema(address);
  validate(Object.fromEntries(Object.entries(resource).filter(([name]) => !COMMON.includes(name))));
  return validate.errors;
}

test.each(template.resources.filter(({ type }) => !type.endsWith('/config')))(
  "$type fits Microsoft's schema",
  (resource) => {
    expect(errorsOf(resource)).toBeNull();
  },
);

test.each(['httpsOnly', 'perInstanceConcurrency', 'identity'])('a misspelt %s would be found', (name) => {
  const { resources } = JSON.parse(text.replace(`"${name}"`, `"${name}x"`));
  expect(errorsOf(resources.find(({ type }) => type === 'Microsoft.Web/sites'))).not.toBeNull();
});

// A name that is an expression fits every kind of config in the schema, so this one is spelt out.
test("the app's settings fit Microsoft's schema", () => {
  expect(
    errorsOf({ ...template.resources.find(({ type }) => type.endsWith('/config')), name: 'app/appsettings' }),
  ).toBeNull();
});

test('expressions name only what the template declares, and close their brackets', () => {
  for (const [, kind, name] of text.matchAll(/(parameters|variables)\('(\w+)'\)/g))
    expect(template[kind]).toHaveProperty(name);
  const types = template.resources.map(({ type }) => type);
  for (const [, type] of text.matchAll(/\bresourceId\('([^']+)'/g)) expect(types).toContain(type);
  for (const [expression] of text.matchAll(/"\[.*\]"/g))
    expect(expression.split('(').length).toBe(expression.split(')').length);
});
