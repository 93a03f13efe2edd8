import { badInput, expected } from '../../core/errors.js';
import type { Warn } from '../../core/warnings.js';
import { listing, quote } from '../../core/wording.js';
import {
  isOmitted,
  isRecord,
  isScalar,
  type JsonRecord,
  ownValueIgnoringCase,
  unwrapList,
} from '../../data/json/value.js';
import { fromJsonText, unwrapPicked, unwrapRows } from '../../data/records/entries.js';
import { displayText } from '../../data/values/display.js';
import { cloudEvent, type CloudEvent, type EventParts, eventText } from './cloud-event.js';

/** Gives a record's field in any letter case. */
type Fields = (name: string) => unknown;

interface Shape {
  /** The fields by which it is known. */
  marks: string[];
  parts: (field: Fields, whole: JsonRecord) => EventParts & { extensions?: JsonRecord };
}

const text = displayText;
const CORE = /^(specversion|id|source|type|time|subject|data)$/i;

const SHAPES: Shape[] = [
  {
    marks: ['specversion', 'type'],
    parts(field, whole) {
      if (!/^1(\.0)?$/.test(text(field('specversion'))))
        throw badInput(
          `It is a CloudEvent of version ${quote(field('specversion'))}, and only 1.0 is taken.`,
        );
      const attributes = Object.entries(whole);
      return {
        ...Object.fromEntries(
          attributes.filter(([name]) => CORE.test(name)).map(([name, value]) => [name.toLowerCase(), value]),
        ),
        extensions: Object.fromEntries(attributes.filter(([name]) => !CORE.test(name))),
      };
    },
  },
  {
    // Event Grid
    marks: ['eventType', 'id'],
    parts: (field) => ({
      id: field('id'),
      source: text(field('topic')) || '/event-grid',
      type: field('eventType'),
      time: field('eventTime'),
      subject: field('subject'),
      data: field('data'),
      extensions: { dataversion: field('dataVersion') },
    }),
  },
  {
    // An Office 365 audit record
    marks: ['Operation', 'CreationTime'],
    parts: (field, data) => ({
      id: field('Id'),
      source: `/office365/${text(field('OrganizationId'))}`,
      type: ['Microsoft.Office365', text(field('Workload')), text(field('Operation'))]
        .filter(Boolean)
        .join('.'),
      time: field('CreationTime'),
      subject: text(field('ObjectId')).replace(/\p{Cc}+/gu, ' '),
      data,
    }),
  },
  {
    // The notice that a set of audit records is ready
    marks: ['contentUri', 'contentId'],
    parts: (field, data) => ({
      id: field('contentId'),
      source: `/office365/${text(field('tenantId'))}`,
      type: 'Microsoft.Office365.ContentAvailable',
      time: field('contentCreated'),
      subject: field('contentType'),
      data,
    }),
  },
  ...['changeType', 'lifecycleEvent'].map((kind): Shape => ({
    // Microsoft Graph, whose own ids are optional and can repeat
    marks: ['subscriptionId', kind],
    parts: (field, data) => ({
      source: `/graph/subscriptions/${text(field('subscriptionId'))}`,
      type: `Microsoft.Graph.${text(field(kind))}`,
      subject: field('resource'),
      data,
    }),
  })),
  {
    // A SharePoint list's webhook
    marks: ['subscriptionId', 'resource', 'siteUrl'],
    parts: (field, data) => ({
      source: `/sharepoint/${text(field('tenantId'))}${text(field('siteUrl'))}`,
      type: 'Microsoft.SharePoint.ListChanged',
      subject: field('resource'),
      data,
    }),
  },
];

/** One event or a list of them, in any known shape, as CloudEvents. */
export function normalizeEvents(sent: unknown, now: number, warn: Warn): CloudEvent[] {
  const entries = unwrapRows(unwrapPicked(unwrapList(sent) ?? [sent]));
  return entries.map((entry, index) => {
    try {
      const event = normalize(entry, now, warn);
      eventText(event);
      return event;
    } catch (error) {
      throw expected(error).at(`Event ${index + 1}`, 'events');
    }
  });
}

function normalize(entry: unknown, now: number, warn: Warn): CloudEvent {
  // An export of the audit log holds each record as JSON text.
  const record = isRecord(entry)
    ? fromJsonText(ownValueIgnoringCase(entry, 'AuditData') ?? entry, 'AuditData')
    : entry;
  const field: Fields = (name) => (isRecord(record) ? ownValueIgnoringCase(record, name) : undefined);
  const shape = SHAPES.find(({ marks }) => marks.every((mark) => !isOmitted(field(mark))));
  if (!shape || !isRecord(record)) {
    throw badInput(
      `${isRecord(record) ? `Its fields, ${listing(Object.keys(record)) || 'none'}, are` : `${quote(record)} is`} of no known shape. Send Event Grid events, ` +
        'Office 365 audit records, Graph or SharePoint webhook notifications, or CloudEvents.',
    );
  }
  const { extensions = {}, ...parts } = shape.parts(field, record);
  return { ...cloudEvent(parts, now), ...validExtensions(extensions, warn) };
}

/** An attribute's name has only small letters and digits, and its value is a text, a flag or a whole number. */
function validExtensions(extensions: JsonRecord, warn: Warn): JsonRecord {
  const entries = Object.entries(extensions).flatMap(([sent, value]): [string, unknown][] => {
    const name = sent === 'data_base64' ? sent : sent.toLowerCase().replace(/[^a-z\d]/g, '');
    if (isOmitted(value)) return [];
    const isKept = isScalar(value) && name !== '' && !CORE.test(name);
    if (!isKept || name !== sent)
      warn(
        `CloudEvents does not allow the attribute ${quote(sent)} as it is, so it was ${isKept ? `named "${name}"` : 'left out'}.`,
      );
    const isExact = typeof value === 'boolean' || (typeof value === 'number' && (value | 0) === value);
    return isKept ? [[name, isExact ? value : text(value)]] : [];
  });
  return Object.fromEntries(entries);
}
