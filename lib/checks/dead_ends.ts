import { diagnose, type Place } from "../diagnostics/mod.ts";
import {
  childrenNamed,
  CHOICE,
  isEnding,
  NODE,
  storyElementOf,
  storyTitleOf,
  typeOfNode,
} from "../schema/mod.ts";
import type { XmlElement } from "../xml/mod.ts";
import type { Check } from "./check.ts";

/** In the game's stories an ending has no choices, any other node has some, and each leads somewhere. */
export const deadEnds: Check = {
  name: "dead-ends",
  element({ element, isNew, blame }, { file: { merge, schema }, report }) {
    if (!merge.profile.isStory) return;
    const complain = (message: string | undefined, place: Place | undefined): void => {
      if (message && place && schema.stories().isBroad) report(diagnose("dead-end", message, place));
    };
    if (element.name === CHOICE.element && isNew) complain(choiceFault(element), blame());
    const kind = element.name === NODE.element && typeOfNode(element);
    if (!kind || isEnding(element) || childrenNamed(element, CHOICE.element).length > 0) return;
    // A kind that the game lacks has a warning of its own.
    if (!storyElementOf(schema.stories(), NODE.element)?.kinds.includes(kind)) return;
    const removal = merge.removedFrom(element).findLast((gone) => gone.element.name === CHOICE.element);
    const message =
      `The ${storyTitleOf(element)} has no choice and is no ending, so the story would stop there. ` +
      `Give it an <${CHOICE.element}> with a ${CHOICE.target}.`;
    complain(message, isNew ? blame() : removal?.place);
  },
};

function choiceFault(choice: XmlElement): string | undefined {
  const node = choice.parent;
  // Facts hold no types, and no choices that a patch could match.
  if (node?.name !== NODE.element || !typeOfNode(node)) return undefined;
  if (isEnding(node)) {
    return `The ${
      storyTitleOf(node)
    } is an ending, which has no choices. Add this one to the node before it.`;
  }
  if (choice.get(CHOICE.target) === undefined) {
    return `This new choice leads nowhere. Give it a ${CHOICE.target}.`;
  }
  return choice.text
    ? `This choice has words between its tags, which are not shown. Put them in ${CHOICE.text}="…".`
    : undefined;
}
