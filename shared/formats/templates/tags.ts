import {
  type Context,
  type Emitter,
  IfTag,
  type Liquid,
  Tag,
  TablerowTag,
  toValueSync,
  UnlessTag,
  type Value,
} from 'liquidjs';
import { trust } from './markup.js';
import { Scope } from './scope.js';

/** Asking whether a name has a value is no fault, so a condition adds nothing to `missing`. */
function excuseMissing(branches: { value: Value }[]): void {
  for (const { value: condition } of branches) {
    const evaluate = condition.value.bind(condition);
    condition.value = (context, lenient) => {
      if (context instanceof Scope) context.settle();
      const result: unknown = toValueSync(evaluate(context, lenient));
      if (context instanceof Scope) context.excuseAll();
      return result;
    };
  }
}

class LenientIf extends IfTag {
  constructor(...parts: ConstructorParameters<typeof IfTag>) {
    super(...parts);
    excuseMissing(this.branches);
  }
}

class LenientUnless extends UnlessTag {
  constructor(...parts: ConstructorParameters<typeof UnlessTag>) {
    super(...parts);
    excuseMissing(this.branches);
  }
}

/** Liquid writes this tag's rows and cells itself. They are markup, and what stands in them is not. */
class TrustedTablerow extends TablerowTag {
  override render(context: Context, emitter: Emitter): ReturnType<TablerowTag['render']> {
    const body = this.templates;
    const writeCell = {
      token: this.token,
      render: () => void toValueSync(this.liquid.renderer.renderTemplates(body, context, emitter)),
    };
    const frame: Emitter = { buffer: '', write: (html: string) => emitter.write(trust(html)) };
    return super.render.call(
      Object.create(this, { templates: { value: [writeCell] } }) as this,
      context,
      frame,
    );
  }
}

class FileTag extends Tag {
  constructor(...parts: ConstructorParameters<typeof Tag>) {
    super(...parts);
    throw new Error(
      `"${this.name}" reads another file, which templates cannot do. Paste that text into the template`,
    );
  }

  render(): void {
    // Never reached: the constructor refuses the tag while the template is parsed.
  }
}

export function registerTags(liquid: Liquid): void {
  liquid.registerTag('if', LenientIf);
  liquid.registerTag('unless', LenientUnless);
  liquid.registerTag('tablerow', TrustedTablerow);
  for (const name of ['include', 'render', 'layout']) liquid.registerTag(name, FileTag);
}
