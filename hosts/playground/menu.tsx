import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Action, Connector } from './connector.js';

/** The operations by family, with a search box. */
export function Menu({ connector, current }: { connector: Connector; current?: Action }): JSX.Element {
  const [search, setSearch] = useState('');
  const words = search.toLowerCase().split(/\s+/);
  const found = connector.actions.filter(({ family, summary, description, route }) =>
    words.every((word) => `${family} ${summary} ${description} ${route}`.toLowerCase().includes(word)),
  );
  return (
    <nav aria-label="Operations">
      <input
        type="search"
        aria-label="Search the operations"
        placeholder="Search"
        value={search}
        onInput={({ currentTarget }) => setSearch(currentTarget.value)}
      />
      {found.length === 0 && <p role="status">No operation has those words.</p>}
      <div class="families">
        {connector.families.map(({ name, description }) => {
          const members = found.filter(({ family }) => family === name);
          return members.length === 0 ? null : (
            <div key={name}>
              <h2>{name}</h2>
              {!current && <p class="hint">{description}</p>}
              {members.map((action) => (
                <a
                  key={action.id}
                  href={`#${action.id}`}
                  aria-current={action === current ? 'page' : undefined}
                >
                  {action.summary}
                </a>
              ))}
            </div>
          );
        })}
      </div>
    </nav>
  );
}
