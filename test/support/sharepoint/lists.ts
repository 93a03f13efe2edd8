import { DateTime } from 'luxon';
import { store } from './files.js';
import { Fault, type List, listWith, missing, type Route, type Site } from './state.js';

const ITEM = "/lists\\(''\\)/items\\((\\d+)\\)";

function attachmentFolder(site: Site, listId?: string, itemId = ''): string {
  const list = listWith(site, listId);
  return list.items.has(Number(itemId)) ? `${list.path}/Attachments/${itemId}` : missing(-2130575338);
}

function describe({ id, title, path, template, isHidden, properties }: List): object {
  return {
    Id: id,
    Title: title,
    Hidden: isHidden,
    BaseTemplate: template,
    BaseType: template === 100 ? 0 : 1,
    EntityTypeName: path.slice(path.lastIndexOf('/') + 1).replaceAll(' ', '_x0020_'),
    IsApplicationList: false,
    IsCatalog: false,
    ForceCheckout: false,
    ...properties,
    RootFolder: { ServerRelativeUrl: path },
  };
}

export const LIST_ROUTES: Route[] = [
  ['GET /lists', (site) => ({ value: site.lists.map(describe) })],
  [
    'POST /lists',
    (site, _, body) => {
      const { Title, BaseTemplate } = JSON.parse(body.toString()) as { Title: string; BaseTemplate: number };
      if (site.lists.some(({ title }) => title.toLowerCase() === Title.toLowerCase()))
        throw new Fault(500, -2130575342);
      const urlName = Title.replace(/[^\w ]/g, '');
      const isTaken = site.folders.has(`${site.path}/${urlName}`.toLowerCase());
      return describe(site.addList(Title, isTaken ? `${urlName}1` : urlName, BaseTemplate));
    },
  ],
  ["GET /lists\\(''\\)/fields", (site, [id]) => ({ value: listWith(site, id).columns })],
  [
    `GET ${ITEM}`,
    (site, [listId, itemId]) => attachmentFolder(site, listId, itemId) && { Id: Number(itemId) },
  ],
  [
    `GET ${ITEM}/AttachmentFiles`,
    (site, [listId, itemId]) => {
      const files = site.filesIn(attachmentFolder(site, listId, itemId).slice(site.path.length + 1));
      return {
        value: Object.entries(files).map(([FileName, { path }]) => ({
          FileName,
          ServerRelativePath: { DecodedUrl: path },
          ServerRelativeUrl: path.replaceAll('%', '%25'),
        })),
      };
    },
  ],
  [
    `POST ${ITEM}/AttachmentFiles/add\\(FileName=''\\)`,
    (site, [listId, itemId, name = ''], body) => ({
      ServerRelativeUrl: store(site, attachmentFolder(site, listId, itemId), name, body, false).path,
    }),
  ],
  [
    `POST ${ITEM}/AttachmentFiles\\(''\\)/\\$value`,
    (site, [listId, itemId, name = ''], body) =>
      void store(site, attachmentFolder(site, listId, itemId), name, body, true),
  ],
  [
    'GET /regionalSettings',
    ({ decimalSeparator, timeZone }) => ({
      DecimalSeparator: decimalSeparator,
      TimeZone: { Description: timeZone.label },
    }),
  ],
  ['GET /DefaultDocumentLibrary', ({ lists: [first] }) => describe(first ?? missing(-1))],
  ['GET /EffectiveBasePermissions', ({ permissions }) => ({ High: '432', Low: String(permissions) })],
  ['GET /site', ({ groupId }) => ({ GroupId: groupId })],
  [
    "POST /regionalSettings/timeZone/utcToLocalTime\\(''\\)",
    ({ timeZone }, [utc = '']) => ({
      value: DateTime.fromISO(utc, { zone: timeZone.name }).toISO({
        includeOffset: false,
        suppressMilliseconds: true,
      }),
    }),
  ],
];
