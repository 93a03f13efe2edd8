import type { ValueType } from '../../shared/data/values/typed.js';
import { readColumnList } from '../../shared/formats/tables/columns.js';

const JSON_TYPES: Record<ValueType, string> = {
  text: 'string',
  number: 'number',
  money: 'number',
  boolean: 'boolean',
  date: 'string',
  time: 'string',
  link: 'string',
};

/** Makes the flow designer ask an operation for an output's schema. It reads one or the other, by its version. */
export function schemaLookup(operationId: string, inputs: string[]): object {
  const parameters = (refer: (name: string) => object): object =>
    Object.fromEntries(inputs.map((name) => [name, refer(name)]));
  return {
    'x-ms-dynamic-schema': {
      operationId,
      parameters: parameters((parameter) => ({ parameter })),
      'value-path': 'schema',
    },
    'x-ms-dynamic-properties': {
      operationId,
      parameters: parameters((name) => ({ parameterReference: `body/${name}` })),
      itemValuePath: 'schema',
    },
  };
}

/** The JSON Schema of a row with those columns. One without a type is text, or with `areFree` may be anything. */
export function rowSchema(columns: string[], areFree: boolean): object {
  const properties = readColumnList(columns).map(({ name, suffix }): [string, object] => {
    const type = suffix ?? (areFree ? undefined : 'text');
    const description = `The ${type ?? 'value'} in the column ${name}.`;
    const isNullable = type !== undefined && (type !== 'text' || areFree);
    return [
      name,
      {
        type: type && JSON_TYPES[type],
        title: name,
        'x-ms-summary': name,
        description,
        'x-nullable': isNullable || undefined,
      },
    ];
  });
  return { type: 'object', title: 'Item', properties: Object.fromEntries(properties) };
}
