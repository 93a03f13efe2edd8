import { copyFile, mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { operations } from '../functions/index.js';
import { buildSwagger } from '../openapi/swagger.js';

/** Writes the connector's files for one app, and gives the command that imports them. `owner` becomes its contact. */
export async function writeConnector(folder: string, origin: URL, owner: string): Promise<string> {
  // A service principal has an id for a name.
  const swagger = buildSwagger(operations, { origin, email: owner.includes('@') ? owner : undefined });
  const [definition, properties, icon] = ['apiDefinition.swagger.json', 'apiProperties.json', 'icon.png'];
  await mkdir(folder, { recursive: true });
  await writeFile(join(folder, definition), JSON.stringify(swagger, undefined, 2));
  for (const name of [properties, icon]) await copyFile(join('openapi', name), join(folder, name));
  return `pac connector create --api-definition-file ${folder}/${definition} --api-properties-file ${folder}/${properties} --icon-file ${folder}/${icon}`;
}
