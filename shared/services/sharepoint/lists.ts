import { OperationError } from '../../core/errors.js';
import { listing, quote, suggestion } from '../../core/wording.js';
import type { Site } from './client.js';
import { unlessMissing } from './refusals.js';

export interface SiteList {
  id: string;
  title: string;
  /** The last part of its address, which stays when the list is renamed. */
  urlName: string;
  /** From the root of the server. */
  path: string;
  isHidden: boolean;
  /** Whether it holds files, as picture and page libraries do too. */
  holdsFiles: boolean;
  isDocumentLibrary: boolean;
}

export const DOCUMENT_LIBRARY = 101;

/** Every list and library of the site, in one call. */
export async function readLists(site: Site): Promise<SiteList[]> {
  interface Row {
    Id: string;
    Title: string;
    Hidden: boolean;
    BaseType: number;
    BaseTemplate: number;
    RootFolder: { ServerRelativeUrl: string };
  }
  const query = site.web.lists
    .select('Id', 'Title', 'Hidden', 'BaseType', 'BaseTemplate', 'RootFolder/ServerRelativeUrl')
    .expand('RootFolder');
  const rows = await query<Row[]>().catch(unlessMissing);
  if (!rows)
    throw new OperationError('not_found', `There is no site at ${site.url}. Check its address.`, {
      field: 'site',
    });
  return rows.map(
    ({ Id, Title, Hidden, BaseType, BaseTemplate, RootFolder: { ServerRelativeUrl: path } }) => ({
      id: Id,
      title: Title,
      urlName: path.slice(path.lastIndexOf('/') + 1),
      path,
      isHidden: Hidden,
      holdsFiles: BaseType === 1 || BaseTemplate === DOCUMENT_LIBRARY,
      isDocumentLibrary: BaseTemplate === DOCUMENT_LIBRARY,
    }),
  );
}

export function sameName(one: string, other: string): boolean {
  return one.normalize().toLowerCase() === other.normalize().toLowerCase();
}

/** The library or list with that title, else with that URL name or id. */
export async function findList(site: Site, sent: string, kind: 'library' | 'list'): Promise<SiteList> {
  const lists = (await readLists(site)).filter(({ holdsFiles }) => holdsFiles === (kind === 'library'));
  const name = sent.trim().replace(/^\/|\/$/g, '');
  // A site's first library has this URL name in every language.
  const urlNames = [
    name,
    name.replaceAll('%20', ' '),
    ...(sameName(name, 'Documents') ? ['Shared Documents'] : []),
  ];
  const found =
    lists.find(({ title }) => sameName(title, name)) ??
    lists.find(
      ({ urlName, id }) => sameName(id, name) || urlNames.some((wanted) => sameName(urlName, wanted)),
    );
  if (found) return found;

  const titles = lists.filter(({ isHidden }) => !isHidden).map(({ title }) => title);
  const there = titles.length > 0 ? ` It has ${listing(titles)}.` : '';
  throw new OperationError(
    'not_found',
    `The site has no ${kind} called ${quote(sent)}.${suggestion(name, titles)}${there}`,
    { field: kind },
  );
}
