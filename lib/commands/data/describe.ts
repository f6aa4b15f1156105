// Records, classes and stories as plain data, for `show` and the page.

import { foldName } from "../../common/mod.ts";
import { Address, attributeIn, FileMerge, listValues, slotOf, TEXT, valueAt } from "../../merge/mod.ts";
import { stemOf } from "../../mods/mod.ts";
import type { Shown, ShownClass, ShownStory, ShownValue } from "../../pipeline/mod.ts";
import {
  ADVENTURE_NAME,
  choicesOf,
  inReadingOrder,
  NEXT_ADVENTURE,
  numberOf,
  Profile,
  typeOfNode,
} from "../../schema/mod.ts";
import { withLineEnds, XmlElement } from "../../xml/mod.ts";
import { GameIndex, type Indexed } from "./game_index.ts";

/** A value, and where it stands in its record. */
export interface PlacedValue extends ShownValue {
  address: Address;
  element: XmlElement;
  /** None for an element that a mod removes. */
  attribute?: string;
}

/** Every attribute in a record, and what mods have removed from it, each with the mod that did so. */
export function valuesOf(record: XmlElement, profile: Profile, merge?: FileMerge): PlacedValue[] {
  const top = Address.of(record, profile);
  return [...listValues(record, profile, merge, top)].filter(({ address }) => address.slot !== TEXT)
    .map(({ address, element, value, removedAt }) => {
      const attribute = attributeIn(address.slot);
      const setBy = removedAt ?? merge?.blame(element, attribute);
      const base = setBy && attribute ? merge?.baseOf(element) : undefined;
      const original = base && { original: valueAt(base, address.slot) };
      return {
        label: address.labelBelow(top),
        value,
        ...original,
        ...setBy && { setBy },
        address,
        element,
        attribute,
      };
    });
}

export function describeShown(index: GameIndex, item: Indexed): Shown {
  const { id, kind, file, element, merge, removedBy } = item;
  const where = { id, file, ...kind === "text" && { library: element.parent?.name } };

  const usedBy = (index.uses().get(id) ?? []).map(({ user, element, attribute }) => ({
    file: user.file,
    label: Address.of(element, index.profileOf(user)).at(slotOf(attribute)).label,
  }));
  if (removedBy) {
    return { ...where, xml: null, values: [{ label: id, value: null, setBy: removedBy }], usedBy };
  }
  const name = kind === "record" ? index.nameOf(id) : undefined;
  return {
    ...where,
    ...name && { name },
    addedBy: merge?.blame(element)?.mod,
    xml: withLineEnds(element.document.slice(element.start, element.end), "\n"),
    values: valuesOf(element, index.profileOf(item), merge).map((
      { address: _, element: __, attribute: ___, ...value },
    ) => value),
    usedBy,
  };
}

/** By its name or its abbreviation, in any letter case. */
export function describeClass({ schema, items }: GameIndex, name: string): ShownClass | undefined {
  const found = schema.classes.values().find((one) =>
    [one.name, one.prefix].map(foldName).includes(foldName(name))
  );
  return found && {
    name: found.name,
    prefix: found.prefix,
    properties: [...found.properties.values()].map((one) => ({ ...one, values: schema.enums.get(one.type) })),
    records: [...items.values()].filter(({ kind, id, removedBy }) =>
      kind === "record" && !removedBy && schema.classOfId(id) === found
    ).map(({ id }) => id),
  };
}

export function describeStory({ id, file, element, merge }: Indexed): ShownStory {
  const nodes = inReadingOrder(element).map((node) => {
    const next = node.get(NEXT_ADVENTURE.attribute) ?? NEXT_ADVENTURE.none;
    return {
      id: numberOf(node),
      type: typeOfNode(node)?.replace(/^Node/, "") ?? "",
      text: node.text.trim(),
      choices: choicesOf(node),
      next: next === NEXT_ADVENTURE.none ? undefined : `${stemOf(file)}/${next}`,
      setBy: merge?.authorOf({ element: node }) ?? merge?.blame(node)?.mod,
    };
  });
  return { id, name: element.get(ADVENTURE_NAME) ?? id, file, nodes };
}
