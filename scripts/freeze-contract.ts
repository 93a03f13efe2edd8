import { readFile, writeFile } from 'node:fs/promises';
import { type Connector, contractOf } from '../openapi/contract.js';

const TARGET = 'test/openapi/released.json';

const connector = JSON.parse(await readFile('openapi/flow-helpers.swagger.json', 'utf8')) as Connector;
const lines = Object.entries(contractOf(connector)).map((entry) =>
  JSON.stringify(Object.fromEntries([entry])),
);
await writeFile(TARGET, `{\n${lines.map((line) => line.slice(1, -1)).join(',\n')}\n}\n`);
console.log(`Wrote ${TARGET}`);
