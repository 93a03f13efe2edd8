import { badInput } from '../../core/errors.js';
import { quote } from '../../core/wording.js';
import { displayText } from '../../data/values/display.js';
import type { Site } from './client.js';
import { ensureUser } from './groups.js';
import { idIn } from './lookups.js';
import {
  claimOf,
  isHiddenAccount,
  loginNameOf,
  namesOf,
  readPerson,
  type SiteUser,
  USER_FIELDS,
} from './people.js';
import { unlessRefused } from './refusals.js';

/** Finds the login names of people, reading the site's users once if it must. */
export class SiteUsers {
  #byName?: Promise<Map<string, SiteUser[]>>;
  readonly #newcomers = new Map<string, Promise<string>>();

  constructor(
    private readonly site: Site,
    /** Asking about a stranger adds them to the site's users, so a dry run guesses instead. */
    private readonly dryRun: boolean,
  ) {}

  /** From a person value, a login name, an address, the id of a user or an Entra group, or a name that only one user has. */
  async loginNameOf(entry: unknown): Promise<string> {
    const claim = claimOf(entry);
    if (claim) return claim;
    const person = readPerson(entry);
    const name = person ?? displayText(idIn(entry) ?? entry).trim();
    const [user, namesake] = (await (this.#byName ??= this.#read())).get(name.toLowerCase()) ?? [];
    if (user && !namesake) return user.LoginName;
    if (person === undefined) {
      const fault = user
        ? 'is the name of several people'
        : 'is neither an e-mail address nor a user of the site';
      throw badInput(`${quote(name)} ${fault}. Give the person's address.`);
    }
    if (this.dryRun) return loginNameOf(person);
    const found =
      this.#newcomers.get(person) ?? ensureUser(this.site, person).then(({ LoginName }) => LoginName);
    this.#newcomers.set(person, found);
    return found;
  }

  async #read(): Promise<Map<string, SiteUser[]>> {
    const users = await this.site.web.siteUsers
      .select(...USER_FIELDS)<SiteUser[]>()
      .catch(unlessRefused);
    const byName = new Map<string, SiteUser[]>();
    for (const user of users ?? []) {
      // A team's hidden owners have the address of its members.
      const names = isHiddenAccount(user) ? [] : [...namesOf(user), user.Title?.toLowerCase() ?? ''];
      for (const name of new Set([String(user.Id), ...names]))
        byName.set(name, [...(byName.get(name) ?? []), user]);
    }
    return byName;
  }
}
