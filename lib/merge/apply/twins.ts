// What a patch adds may be there already: from another mod, which then shares it, or from the game.

import { getOrCreate, once, Pool } from "../../common/mod.ts";
import { CHOICE, describeItem, identityText, Profile } from "../../schema/mod.ts";
import { XmlElement } from "../../xml/mod.ts";
import { attributeSet, identityOf, keyOf, signature } from "../match/identity.ts";
import { PatchContext } from "./context.ts";

/** The elements of one parent, to look among for what a mod adds there. */
export class Twins {
  readonly #rivals = once(() => {
    const { provenance } = this.context.state;
    const { mod } = this.context.patch.document.place;
    const isRival = (one: XmlElement): boolean =>
      provenance.isFromMod(one) && provenance.originOf(one).document.place.mod !== mod;
    return new Pool(this.candidates.filter(isRival), (one) => this.#identityOf(one));
  });
  /** By name, so that only the lists that the mod adds to are read. */
  readonly #contents = new Map<string, Set<string>>();

  constructor(private readonly context: PatchContext, private readonly candidates: readonly XmlElement[]) {}

  /** Another mod's version of a new element: the item about the same thing, or the very same step. */
  rivalOf(child: XmlElement): XmlElement | undefined {
    const { profile, state: { provenance } } = this.context;
    const mayHaveRival = !provenance.isPristine && (profile.isItem(child) || profile.isChoice(child) ||
      profile.isStep(child) || (profile.isStory && keyOf(child, profile.keys)));
    return mayHaveRival ? this.#rivals().take(this.#identityOf(child)) : undefined;
  }

  /** Warns where ADD puts an item, a step or a choice beside the very same one. INSERT says that a second is meant. */
  warnIfDoubled(child: XmlElement): void {
    const { context, candidates } = this;
    const { profile, params } = context;
    const isListed = profile.isItem(child) || profile.isStep(child) || profile.isChoice(child);
    if (!isListed || params.tagOf(child) === "insert") return;
    const contents = getOrCreate(
      this.#contents,
      child.name,
      () =>
        new Set(candidates.filter(({ name }) => name === child.name).map((one) => contentOf(one, profile))),
    );
    if (!contents.has(contentOf(child, profile))) return;
    const message =
      `<${child.name}> was added, though the very same one is there already, so the game now has both. ` +
      'An update may have brought it. Take this one out, or if a second is meant, tag it MOD_PARAM="INSERT".';
    context.warn("doubled-item", message, child);
  }

  #identityOf(element: XmlElement): string | undefined {
    const { profile } = this.context;
    return identityOf(element, profile) ?? (profile.isStep(element) ? signature(element) : undefined);
  }
}

/** Equal for two that the game reads alike: `5` is `5.0`, and a property may be an attribute or a child. */
function contentOf(element: XmlElement, profile: Profile): string {
  if (profile.isChoice(element)) {
    return attributeSet(element, (name) => profile.isLayout(name) || name === CHOICE.owner);
  }
  if (profile.isStep(element)) return signature(element);
  const facts = describeItem(profile.schema, element);
  return [identityText(facts), ...[...facts.members, ...facts.details, ...facts.quantities].sort()].join(
    "\x01",
  );
}
