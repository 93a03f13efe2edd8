import { setTimeout as sleep } from 'node:timers/promises';
import type { Context } from '../../core/context.js';
import { within } from '../../core/deadline.js';
import { expected, OperationError } from '../../core/errors.js';
import { quote } from '../../core/wording.js';
import { EMPTY_KEY } from '../../data/records/keys.js';
import { warnOfNearKeys } from '../../data/records/near-keys.js';
import type { Site } from '../sharepoint/client.js';
import { type Item, readItems } from '../sharepoint/items.js';
import type { SiteList } from '../sharepoint/lists.js';
import { LostReply } from '../sharepoint/transport.js';
import { type Change, sendChanges } from './changes.js';
import type { Comparer, Row } from './comparer.js';

export interface RowOutcome {
  key: string;
  /** What was done, or for a failure what was tried. */
  action?: 'added' | 'updated' | 'removed';
  error?: OperationError;
}

interface Target {
  site: Site;
  list: SiteList;
  comparer: Comparer;
  /** Whether the list refuses a second item with the same key. */
  hasUniqueKey: boolean;
  dryRun: boolean;
}

/** Readings of the list in a row that may settle nothing. */
const MOST_IDLE_ROUNDS = 4;
const SETTLING_MS = 100;

/**
 * Makes a list match the rows. A write whose answer was lost is never sent again as it was: the list is read
 * afresh, and only what is still missing is sent. That is why no row is added twice.
 */
export class ListSync {
  /** By identity: the rows in their order, then the items that are not among them. */
  readonly outcomes = new Map<string, RowOutcome>();
  #list = new Map<string, Item[]>();

  constructor(
    private readonly target: Target,
    private readonly context: Context,
  ) {}

  async run(rows: Row[], removeOthers: boolean): Promise<void> {
    for (const { identity, key, error } of rows) this.outcomes.set(identity, { key, error });
    await this.#read();
    warnOfNearKeys(this.outcomes, this.context.warn, new Set(this.#list.keys()));
    const others = [...this.#list].filter(([identity]) => !this.outcomes.has(identity));
    for (const [identity, [item, twin]] of others) {
      if (!item || !twin) continue;
      const key = this.target.comparer.keyOf(item);
      if (removeOthers) this.outcomes.set(identity, { key, error: repeatedKey(item, twin) });
      else this.context.warn(`The list has the key ${quote(key)} more than once.`);
    }

    await this.#settle(
      rows.filter(({ error }) => !error),
      (row) => this.#changeFor(row),
    );
    if (!removeOthers || [...this.outcomes.values()].some(({ error }) => error)) return;

    const removals = others.flatMap(([identity, [item]]) =>
      item ? { identity, key: this.target.comparer.keyOf(item), id: item.Id } : [],
    );
    for (const { identity, key } of removals) this.outcomes.set(identity, { key, action: 'removed' });
    await this.#settle(removals, (removal) => (this.#list.has(removal.identity) ? removal : undefined));
  }

  /** Plans and sends the changes, and does so again after a fresh look for those whose fate is in doubt. */
  async #settle<Goal extends { identity: string }>(
    goals: Goal[],
    plan: (goal: Goal) => Promise<Change | undefined> | Change | undefined,
  ): Promise<void> {
    const { site, list, dryRun } = this.target;
    let open = goals;
    try {
      for (let idle = 0; ;) {
        const changes = await this.#plan(open, plan);
        const failures = dryRun
          ? new Map<Change, OperationError>()
          : await sendChanges(site, list, changes, this.context.timeLeft);
        const doubtful = new Set(
          changes
            .filter((change) => this.#record(change, failures.get(change)))
            .map(({ identity }) => identity),
        );
        idle = doubtful.size < open.length ? 0 : idle + 1;
        open = open.filter(({ identity }) => doubtful.has(identity));
        if (open.length === 0 || idle >= MOST_IDLE_ROUNDS) return;
        await this.#readOnceStill();
      }
    } catch (error) {
      for (const { identity } of open) this.#outcome(identity).error = expected(error);
    }
  }

  async #plan<Goal extends { identity: string }>(
    goals: Goal[],
    plan: (goal: Goal) => Promise<Change | undefined> | Change | undefined,
  ): Promise<Change[]> {
    const changes: Change[] = [];
    for (const goal of goals) {
      const outcome = this.#outcome(goal.identity);
      // An add that was refused, and not for an item that has come meanwhile, would only be refused again.
      if (outcome.error?.status === 422 && !this.#list.has(goal.identity)) continue;
      outcome.error = undefined;
      const change = await plan(goal);
      if (change) changes.push(change);
    }
    return changes;
  }

  async #changeFor(row: Row): Promise<Change | undefined> {
    const { comparer } = this.target;
    const { identity } = row;
    const [item, twin] = this.#list.get(identity) ?? [];
    if (item && !twin) {
      const texts = await comparer.changes(row, item);
      return texts.size > 0 ? { identity, id: item.Id, texts } : undefined;
    }
    if (!item && [...row.texts.keys()].every((field) => comparer.fields.includes(field)))
      return { identity, texts: row.texts };
    this.#outcome(identity).error =
      item && twin
        ? repeatedKey(item, twin)
        : new OperationError(
            'refused',
            'The list has no item with that ID, and a new item cannot be given one.',
          );
    return undefined;
  }

  /** Returns whether only a fresh look at the list can tell what is still to do. */
  #record({ identity, id, texts }: Change, error: OperationError | undefined): boolean {
    const outcome = this.#outcome(identity);
    const action = !texts ? 'removed' : id === undefined ? 'added' : 'updated';
    outcome.error = error;
    if (!error || error instanceof LostReply) outcome.action = outcome.action === 'added' ? 'added' : action;
    // Another sync may have added the row, or someone removed the item, since the list was read.
    const isOvertaken =
      action === 'added' ? this.target.hasUniqueKey && error?.status === 422 : error?.code === 'not_found';
    return error instanceof LostReply || isOvertaken;
  }

  /** A batch goes on at SharePoint after its connection has broken, so the list is read until it has stopped growing. */
  async #readOnceStill(): Promise<void> {
    for (let wait = SETTLING_MS, size = NaN; size !== this.#list.size || wait <= 2 * SETTLING_MS; wait *= 2) {
      size = this.#list.size;
      await within(this.context.timeLeft(), sleep(wait));
      await this.#read();
    }
  }

  async #read(): Promise<void> {
    const {
      site,
      list: { id },
      comparer,
    } = this.target;
    const list = new Map<string, Item[]>();
    for (const item of await readItems(site, id, comparer.properties)) {
      const identity = await comparer.identityOf(item);
      if (identity !== EMPTY_KEY && !list.get(identity)?.push(item)) list.set(identity, [item]);
    }
    this.#list = list;
  }

  #outcome(identity: string): RowOutcome {
    return this.outcomes.get(identity) ?? { key: identity };
  }
}

function repeatedKey(first: Item, second: Item): OperationError {
  return new OperationError(
    'refused',
    `The list has this key in the items with ID ${first.Id} and ${second.Id}, so neither was touched. Delete one of them.`,
  );
}
