import { isRecord, ownValueIgnoringCase } from '../../data/json/value.js';
import { isAddress, readMailbox } from '../../formats/email/addresses.js';

export interface SiteUser {
  Id: number;
  LoginName: string;
  Title?: string;
  IsHiddenInUI?: boolean;
  Email?: string | null;
  UserPrincipalName?: string | null;
}

const GUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;
/** The ids of the SharePoint app and the system account. */
const FIRST_SYSTEM_ID = 1073741822;
const CLAIM = /^[ci]:0.{1,3}\|./;
export const USER_FIELDS = ['Id', 'LoginName', 'Title', 'Email', 'UserPrincipalName', 'IsHiddenInUI'];

/** The address of a person or the id of an Entra group, from text, a person value or a Dataverse user. */
export function readPerson(entry: unknown): string | undefined {
  const fromDataverse = isRecord(entry) ? ownValueIgnoringCase(entry, 'internalemailaddress') : undefined;
  const text = readMailbox(fromDataverse ?? entry)?.address.replace(/^c:0[ot]\.c\|\w+\||^\{|\}$/gi, '');
  return text !== undefined && (isAddress(text) || GUID.test(text)) ? text : undefined;
}

/** The login name that a person value or text carries. For guests and many others it cannot be made from the address. */
export function claimOf(entry: unknown): string | undefined {
  const candidates = isRecord(entry)
    ? ['Claims', 'LoginName', 'Name', 'Key', 'AccountId'].map((field) => ownValueIgnoringCase(entry, field))
    : [entry];
  return candidates.find((text): text is string => typeof text === 'string' && CLAIM.test(text));
}

/** The id of the Microsoft 365 group that a login name stands for, or whose owners it does. */
export function groupIdOf({ LoginName }: SiteUser): string | undefined {
  return /\|federateddirectoryclaimprovider\|([\da-f-]+)/.exec(LoginName.toLowerCase())?.[1];
}

export function loginNameOf(person: string): string {
  return GUID.test(person) ? `c:0t.c|tenant|${person}` : `i:0#.f|membership|${person}`;
}

/** For a Microsoft 365 group, and for a guest or anyone else whose sign-in name is not their address. */
export function otherLoginNameOf(person: string): string {
  return GUID.test(person) ? `c:0o.c|federateddirectoryclaimprovider|${person}` : person;
}

/** Every whole address or id, in lower case, that stands for the user. */
export function namesOf({ LoginName, Email, UserPrincipalName }: SiteUser): string[] {
  const login = LoginName.slice(LoginName.lastIndexOf('|') + 1).toLowerCase();
  // A guest signs in as ann_example.com#ext#@tenant, or as urn:spo:guest#ann@example.com.
  const guest = login.replace(/_([^_]+)#ext#@.*/, '@$1').replace(/^urn(:|%3a)spo(:|%3a)guest#/, '');
  return [LoginName, login, guest, Email, UserPrincipalName].flatMap((name) =>
    name ? name.toLowerCase() : [],
  );
}

export function shownName({ LoginName, Email, Title }: SiteUser): string {
  const login = LoginName.slice(LoginName.lastIndexOf('|') + 1);
  return [Email, isAddress(login) || GUID.test(login) ? login : Title].find(Boolean) ?? LoginName;
}

/** Accounts that no list of members shows, and that SharePoint needs. */
export function isHiddenAccount({ Id, LoginName, IsHiddenInUI }: SiteUser): boolean {
  return (
    IsHiddenInUI === true || Id >= FIRST_SYSTEM_ID || /^sharepoint\\system$|provider\|.*_o$/i.test(LoginName)
  );
}
