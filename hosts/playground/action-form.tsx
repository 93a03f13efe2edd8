import type { JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';
import type { Action, Field } from './connector.js';
import { FieldView } from './field-view.js';
import { fieldOfWarning, type Reply, send } from './request.js';
import { ResultView } from './result-view.js';
import { asCurl, asFlowAction } from './snippets.js';
import { exampleValues, type Values } from './values.js';

const PASTE =
  'Copied. In the flow designer, paste it as an action, then put in the address and the key of your app.';

export function ActionForm({ action }: { action: Action }): JSX.Element {
  const [values, setValues] = useState(() => exampleValues(action));
  const [answer, setAnswer] = useState<{ reply: Reply; values: Values }>();
  const [isRunning, setIsRunning] = useState(false);
  const [copied, setCopied] = useState<{ note: string; text?: string }>();
  const result = useRef<HTMLElement>(null);
  const { error, warnings = [] } = answer?.reply.body ?? {};

  const run = async (): Promise<void> => {
    setIsRunning(true);
    setAnswer({ reply: await send(action, values), values });
    setIsRunning(false);
    result.current?.focus();
  };
  const copy = async (text: string, note: string): Promise<void> => {
    try {
      await navigator.clipboard.writeText(text);
      setCopied({ note });
    } catch {
      // A page that is not on localhost or https has no clipboard.
      setCopied({ note: 'Select this text, and copy it:', text });
    }
  };

  const warningsOf = ({ name }: Field): string[] =>
    warnings.filter((warning) => fieldOfWarning(action, warning) === name);
  const viewOf = (field: Field): JSX.Element => (
    <FieldView
      key={field.name}
      field={field}
      value={values[field.name] ?? ''}
      onChange={(value) => setValues((others) => ({ ...others, [field.name]: value }))}
      warnings={warningsOf(field)}
      error={error?.field === field.name ? error.message : undefined}
    />
  );
  const folded = action.fields.filter(
    (field) => field['x-ms-visibility'] === 'advanced' && field.example === undefined,
  );

  return (
    <div class="columns">
      <form
        onSubmit={(event) => {
          event.preventDefault();
          if (!isRunning) void run();
        }}
      >
        {action.fields.filter((field) => !folded.includes(field)).map(viewOf)}
        {folded.length > 0 && (
          <details
            open={
              folded.some((field) => field.name === error?.field || warningsOf(field).length > 0) || undefined
            }
          >
            <summary>More options</summary>
            {folded.map(viewOf)}
          </details>
        )}
        <p class="buttons">
          <button class="run" type="submit">
            {isRunning ? 'Running…' : 'Run'}
          </button>
          <button type="button" onClick={() => void copy(asFlowAction(action, values), PASTE)}>
            Copy as HTTP action
          </button>
          <button type="button" onClick={() => void copy(asCurl(action, values), 'Copied, for Bash.')}>
            Copy as curl
          </button>
        </p>
        <p class="hint" role="status">
          {copied?.note}
        </p>
        {copied?.text && <textarea readOnly aria-label="The text to copy" rows={6} value={copied.text} />}
      </form>
      <section ref={result} tabIndex={-1} aria-labelledby="result" aria-busy={isRunning}>
        <h2 id="result">Result</h2>
        {answer ? (
          <ResultView action={action} {...answer} />
        ) : (
          <p class="hint">Select Run to see what a flow would get.</p>
        )}
      </section>
    </div>
  );
}
