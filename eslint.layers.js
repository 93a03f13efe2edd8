import { dirname, relative, resolve, sep } from 'node:path';

const inLayer = (layer, folders) => folders.split(' ').map((folder) => `shared/${layer}/${folder}`);

/** From the ground up. A folder imports only from those before it, so no two can import each other. */
export const FOLDERS = [
  'shared/core',
  ...inLayer('data', 'json content values records'),
  ...inLayer(
    'formats',
    'calendar tables csv html xml xsd xslt lettering images templates email flows infopath infopath-page zip office excel excel-editing word word-filling pdf pdf-editing jsonata patterns',
  ),
  ...inLayer('services', 'identity sharepoint list-sync events uploads'),
  'shared/operation',
  'shared/operation/inputs',
  'functions/declarations',
  'functions/*',
  'functions',
  'openapi',
  'deploy',
  'hosts/playground',
  'hosts/worker',
  'hosts',
];

const folderOf = (file) => relative(import.meta.dirname, dirname(file)).replaceAll(sep, '/');

/** The families of operations share one place, so none of them imports another. */
const placeOf = (folder) =>
  FOLDERS.indexOf(FOLDERS.includes(folder) ? folder : folder.replace(/^functions\/[^/]+$/, 'functions/*'));

export const layers = {
  meta: {
    messages: {
      unplaced: 'Give {{from}} its place in eslint.layers.js.',
      upwards: '{{from}} may not import {{to}}, which does not come before it in eslint.layers.js.',
    },
  },
  create(context) {
    const from = folderOf(context.filename);
    const check = ({ source: node }) => {
      if (!/^\..*\.js$/.test(node?.value)) return;
      const to = folderOf(resolve(dirname(context.filename), node.value));
      const isBelow = placeOf(to) !== -1 && placeOf(to) < placeOf(from);
      if (to !== from && !isBelow) context.report({ node, messageId: 'upwards', data: { from, to } });
    };
    return {
      Program(node) {
        if (placeOf(from) === -1) context.report({ node, messageId: 'unplaced', data: { from } });
      },
      'ImportDeclaration, ImportExpression, ExportAllDeclaration, ExportNamedDeclaration, TSImportType':
        check,
    };
  },
};
