// A patch of something that another mod has removed brings all of it back, and not only the patch's own values.

import { firstIndex, once } from "../../common/mod.ts";
import { applyEdits, ContentEditor, XmlElement } from "../../xml/mod.ts";
import { PatchContext } from "./context.ts";

/** Puts removed children of one element back where they stood. */
export class Restorer {
  readonly #present = once(() =>
    new Map(this.parent.children.map((child) => [this.context.state.provenance.idOf(child), child]))
  );

  constructor(
    private readonly context: PatchContext,
    private readonly parent: XmlElement,
    private readonly editor: ContentEditor,
  ) {}

  /** The removed `gone` as it last stood, if `source` merges or adds into it. Any other action says itself what is to be there. */
  patchedBy(source: XmlElement, gone: XmlElement): XmlElement | undefined {
    const { params, state: { log } } = this.context;
    const isPatch = ["merge", "add"].includes(params.actionOf(source)) && !params.needsMatch(source);
    return isPatch ? log.lastVersionOf(this.parent, gone, source) : undefined;
  }

  /** Brings `element` back with `source` merged in. Returns the child that it follows. */
  restore(element: XmlElement, source: XmlElement): XmlElement | undefined {
    const { context } = this;
    const previous = this.#neighbourOf(element);
    if (!context.restore(element, source)) {
      context.params.markUsedWithin(source);
      return previous;
    }
    const firstEdit = context.edits.length;
    context.apply(context, element, [source]);
    const parts = context.state.provenance.revisionOf(element).lend(
      applyEdits(element, context.edits.splice(firstEdit)),
    );
    this.editor.insert(previous, () => parts);
    return previous;
  }

  /** The nearest of the elements that stood before it which is still there. */
  #neighbourOf({ parent, start }: XmlElement): XmlElement | undefined {
    const siblings = parent?.children ?? [];
    for (let at = firstIndex(siblings.length, (index) => siblings[index].start >= start) - 1; at >= 0; at--) {
      const present = this.#present().get(this.context.state.provenance.idOf(siblings[at]));
      if (present) return present;
    }
  }
}
