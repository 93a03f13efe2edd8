import type * as z from 'zod/mini';
import type { Context } from '../core/context.js';
import type { WrittenList } from '../data/json/stringify.js';
import type { Inputs, ValuesOf } from './input.js';
import type { Shape } from './outputs.js';

/** A polling trigger's answer: an event or none, the state to come back with, and when to come back. */
export class Poll<Event> {
  constructor(
    readonly event: Event | undefined,
    readonly state: string,
    readonly retryAfter: number,
  ) {}
}

interface Manual {
  /** The path after `/api/`. Its first part names the family. */
  route: string;
  method?: 'GET' | 'POST';
  /** The connector's operation id. Flows refer to it, so it never changes. */
  id: string;
  summary: string;
  description: string;
  /** A trigger polls; an internal operation serves the flow designer and is hidden from makers. */
  role?: 'trigger' | 'internal';
}

type OrWritten<Value> = Value extends unknown[] ? Value | WrittenList : Value;
type Result<Fields> = { [Name in keyof Fields]: OrWritten<Fields[Name]> };
type Answer<O extends Shape> = Result<z.output<z.ZodMiniObject<O>>> | Poll<z.output<z.ZodMiniObject<O>>>;

interface Definition<I extends Inputs, O extends Shape> extends Manual {
  input: I;
  output: O;
  /** The input that the body fills when it is a file, or a bare list of files, and not a JSON object. */
  bodyInput?: keyof I & string;
  /** A request that works. The connector, the playground and the reference show it, and a test runs it. */
  example: { [Name in keyof I]?: unknown };
  run: (input: ValuesOf<I>, context: Context) => NoInfer<Answer<O> | Promise<Answer<O>>>;
}

export interface Operation extends Manual {
  method: 'GET' | 'POST';
  input: Inputs;
  output: Shape;
  bodyInput?: string;
  example: Record<string, unknown>;
  run: (input: Record<string, unknown>, context: Context) => object | Promise<object>;
}

/** Checks `run` against the declared inputs and outputs, then forgets their types so that operations fit one list. */
export function defineOperation<I extends Inputs, O extends Shape>(definition: Definition<I, O>): Operation {
  return {
    ...definition,
    method: definition.method ?? 'POST',
    run: (input, context) => definition.run(input as ValuesOf<I>, context),
  };
}
