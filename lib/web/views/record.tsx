import type { VNode } from "preact";
import {
  GameIndex,
  type Indexed,
  isOwnMod,
  type PlacedValue,
  typeOfValue,
  valuesOf,
} from "../../commands/mod.ts";
import { compareNames, foldName, formatNumber, shorten } from "../../common/mod.ts";
import { Address, STEP } from "../../merge/mod.ts";
import { childrenNamed, descriptionOf, ENTRY, eventLinkOf, type Property, VALUE } from "../../schema/mod.ts";
import { linkTo, type View } from "../_action.ts";
import { Button, DataLink, ModLink, sends } from "./controls.tsx";
import type { ReadyPage } from "./page.ts";
import { spaced, stepInWords, valueInWords, wordsFor } from "./words.ts";

/** Of the records and stories that name one. Some tags are named by thousands. */
const MOST_USERS = 60;

interface ValueProps {
  page: ReadyPage;
  index: GameIndex;
  item: Indexed;
  value: PlacedValue & { attribute: string };
  label: string;
}

function Field({ index, value: { element, attribute, value }, label }: ValueProps): VNode {
  const { kind, choices } = typeOfValue(index, element, attribute);
  const shared = { id: "value", name: "value", "aria-label": label, "data-focus": "" };
  if (kind === "int" || kind === "float") {
    return <input type="number" step={kind === "int" ? 1 : "any"} value={value ?? ""} required {...shared} />;
  }
  if (!choices) return <input type="text" value={value ?? ""} {...shared} />;
  const options = choices.map((id) => ({
    id,
    words: kind === "reference" ? `${wordsFor(index, id)} (${id})` : id,
  }));
  return (
    <select {...shared}>
      {(kind === "reference" ? options.sort((a, b) => compareNames(a.words, b.words)) : options).map((
        { id, words },
      ) => <option key={id} value={id} selected={foldName(id) === foldName(value ?? "")}>{words}</option>)}
    </select>
  );
}

function Value(props: ValueProps): VNode {
  const { page, index, item, label, value: { element, attribute, value, original, setBy } } = props;
  const address = { id: item.id, steps: props.value.address.positions, attribute, was: value };
  const key = [...address.steps, attribute].join(".");
  const here: View = { tab: "data", open: item.id, query: page.view.query };
  if (page.view.edit === key) {
    return (
      <form class="value" data-back={`edit-${key}`} {...sends({ do: "change", ...address })}>
        <Field {...props} />
        <button type="submit" class="strong">Save</button>
        <a class="button" href={linkTo(here)}>Cancel</a>
      </form>
    );
  }
  const target = index.storyLinkedBy(element) && attribute === eventLinkOf(element)?.id?.attribute
    ? index.storyLinkedBy(element)
    : value ?? "";
  const named = item.kind === "record" ? index.items.get(target ?? "") : undefined;
  const isMine = page.rows.some(({ name, folder }) => name === setBy?.mod && isOwnMod(folder));
  return (
    <div class="value">
      <span class={setBy ? "modded" : undefined}>
        {named
          ? <DataLink id={named.id}>{shorten(wordsFor(index, named.id), 200)}</DataLink>
          : value ?? <i class="soft">not set</i>}
      </span>
      {setBy && (
        <small>
          <ModLink page={page} name={setBy.mod} />
          {original !== undefined && `; the game has ${valueInWords(index, original, "none")}`}
        </small>
      )}
      {page.data?.isModded && (
        <a
          class="edit"
          id={`edit-${key}`}
          href={linkTo({ ...here, edit: key })}
          aria-label={`Change ${label}`}
        >
          Change
        </a>
      )}
      {isMine && (
        <Button look="edit" id={`reset-${key}`} label={`Reset ${label}`} action={{ do: "reset", ...address }}>
          Reset
        </Button>
      )}
    </div>
  );
}

/** One row for each of the record's own attributes, and one for each element in it. */
function Values({ page, index, item }: Omit<ValueProps, "value" | "label">): VNode {
  const values = valuesOf(item.element, index.profileOf(item), item.merge).filter(({ attribute }) =>
    item.kind !== "text" || attribute !== ENTRY.key
  );
  const rows = [
    ...Map.groupBy(values, ({ element, attribute }) => element === item.element ? attribute : element)
      .values(),
  ];
  const sectionOf = ([{ element }]: PlacedValue[]): string => {
    let top = element;
    while (top.parent && top.parent.start !== item.element.start && top !== item.element) top = top.parent;
    return top === item.element ||
        (top.attributes.length === 1 && top.children.length === 0 && !index.schema.propertyOf(top)?.isList)
      ? ""
      : top.name;
  };
  const row = (group: PlacedValue[]): VNode => {
    const [{ address, element, attribute, label, setBy }] = group;
    const step = element === item.element
      ? (item.kind === "text" ? "Text" : attribute ?? "")
      : label.split(STEP).at(attribute ? -2 : -1) ?? "";
    const isPlain = group.length === 1 && (element === item.element || attribute === VALUE);
    const title = isPlain && element !== item.element ? spaced(element.name) : stepInWords(index, step);
    const depth = Math.min(3, address.positions.length - Number(attribute !== undefined));
    return (
      <li class={depth > 0 ? `depth${depth}` : undefined}>
        <b>{title}</b>
        <div class="fields">
          {attribute === undefined
            ? (
              <span class="modded">
                removed by <ModLink page={page} name={setBy?.mod} />
              </span>
            )
            : group.map((value) => (
              <div key={value.attribute} class="field">
                {!isPlain && <small>{spaced(value.attribute ?? "")}</small>}
                <Value
                  page={page}
                  index={index}
                  item={item}
                  value={value as ValueProps["value"]}
                  label={isPlain ? title : `${title} ${spaced(value.attribute ?? "").toLowerCase()}`}
                />
              </div>
            ))}
        </div>
      </li>
    );
  };
  return (
    <>
      {[...Map.groupBy(rows, sectionOf)].map(([section, group]) => (
        <>
          {section && (group.length > 1 || index.schema.propertyOf(group[0][0].element)?.isList) && (
            <h3 key={section}>{spaced(section)}</h3>
          )}
          <ul class="card rows record">{group.map(row)}</ul>
        </>
      ))}
    </>
  );
}

function AllowedProperties({ page, index, item }: Omit<ValueProps, "value" | "label">): VNode | null {
  const { element } = item;
  const dataClass = item.kind === "record" ? index.schema.classOf(element) : undefined;
  if (!dataClass) return null;
  const row = ({ name, type, isList, required }: Property): VNode => {
    const isSet = element.get(name) !== undefined || childrenNamed(element, name).length > 0;
    const { kind, choices } = typeOfValue(index, element, name);
    const canSet = !isSet && !isList && (kind !== "reference" || !!choices?.length);
    const words =
      { int: "a whole number", float: "a number", bool: "true or false", string: "text" }[kind as string] ??
        type;
    return (
      <li key={name}>
        <span>
          <b>{spaced(name)}</b>
          <small>{isList && "a list of "}{words}{required && ", required"}</small>
        </span>
        {canSet
          ? (
            <Value
              page={page}
              index={index}
              item={item}
              value={{
                label: name,
                value: null,
                address: Address.of(element, index.profileOf(item)),
                element,
                attribute: name,
              }}
              label={spaced(name)}
            />
          )
          : <span class="soft">{isSet ? "see above" : "none"}</span>}
      </li>
    );
  };
  return (
    <details
      id="allowed"
      class="fold"
      open={!!page.view.edit && element.get(page.view.edit) === undefined &&
        dataClass.properties.has(page.view.edit)}
    >
      <summary>All that it can have</summary>
      <ul class="card rows record">{[...dataClass.properties.values()].map(row)}</ul>
    </details>
  );
}

export function NamedBy({ index, id }: { index: GameIndex; id: string }): VNode {
  const users = [...new Set(index.uses().get(id)?.map(({ user }) => user.id))];
  return (
    <div class="card">
      <h3>Named by</h3>
      {users.length === 0 && <p class="soft">Nothing in the game's files.</p>}
      <ul class="plain">
        {users.slice(0, MOST_USERS).map((user) => (
          <li key={user}>
            <DataLink id={user}>{wordsFor(index, user)}</DataLink>
            <small class="id">{user}</small>
          </li>
        ))}
      </ul>
      {users.length > MOST_USERS && <p class="soft">and {formatNumber(users.length - MOST_USERS)} more</p>}
    </div>
  );
}

export function RecordView({ page, index, item }: Omit<ValueProps, "value" | "label">): VNode {
  if (item.removedBy) {
    return (
      <p>
        It is removed by <ModLink page={page} name={item.removedBy.mod} />.
      </p>
    );
  }
  const description = item.kind === "record" && index.textOf(descriptionOf(item.element).description);
  return (
    <div>
      {description && <p class="prose">{description}</p>}
      <Values page={page} index={index} item={item} />
      <AllowedProperties page={page} index={index} item={item} />
    </div>
  );
}
