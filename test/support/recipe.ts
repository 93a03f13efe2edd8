import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { ok } from './call.js';

/** The part of the flow language that the recipes use: a call such as `body('A')`, then a path. */
function evaluate(expression, known) {
  if (expression.startsWith('json('))
    return JSON.parse(evaluate(expression.slice('json('.length, -1), known));
  const [source, ...steps] = expression.split('?');
  expect(Object.keys(known)).toContain(source);
  return steps.reduce((value, step) => value?.[JSON.parse(step.replaceAll("'", '"'))[0]], known[source]);
}

function fillIn(value, known) {
  if (value?.constructor === Object)
    return Object.fromEntries(Object.entries(value).map(([field, inner]) => [field, fillIn(inner, known)]));
  if (typeof value !== 'string') return value;
  if (/^@[^{]/.test(value)) return evaluate(value.slice(1), known);
  return value.replace(/@\{(.*?)\}/g, (_, expression) => evaluate(expression, known));
}

export const recipePage = (name) => readFileSync(`docs/recipes/${name}.md`, 'utf8');

/**
 * Sends the HTTP actions of a recipe's page in order. `given` holds what the flow's other actions would supply.
 * Returns a function that gives the value of an expression, which must stand on the page.
 */
export async function runRecipe(name, given, host) {
  const page = recipePage(name);
  const known = { ...given };
  const actions = JSON.parse(/```json\r?\n(.*?)```/s.exec(page)[1]);
  for (const [action, { inputs }] of Object.entries(actions)) {
    const route = new URL(inputs.uri).pathname.replace('/api/', '');
    expect(inputs.method).toBe('POST');
    known[`body('${action}')`] = await ok(route, fillIn(inputs.body, known), host);
  }
  return (expression, item, later) => {
    expect(page).toContain(`\`${expression}\``);
    return evaluate(expression, { ...known, 'item()': item, ...later });
  };
}
