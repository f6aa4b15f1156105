import * as v from "valibot";
import type { XmlElement } from "../xml/mod.ts";
import { NO_STORIES, type StorySchema } from "./story_schema.ts";
import { VALUE } from "./values.ts";

export * from "./values.ts";

/** `type` is `int`, `float`, `bool`, `string`, an enum or a class. For a list, it is that of the items. */
const Property = v.object({ name: v.string(), type: v.string(), isList: v.boolean(), required: v.boolean() });
export type Property = v.InferOutput<typeof Property>;

/** A schema as plain JSON. */
export const SchemaData = v.object({
  classes: v.array(
    v.object({ name: v.string(), abbreviation: v.optional(v.string()), properties: v.array(Property) }),
  ),
  enums: v.array(v.tuple([v.string(), v.array(v.string())])),
});
export type SchemaData = v.InferOutput<typeof SchemaData>;

export interface DataClass {
  name: string;
  /** What its records' ids start with. */
  prefix: string;
  properties: ReadonlyMap<string, Property>;
}

/** What a plain value of some type is. A value of a class is a reference to one of its records. */
export type ValueKind = "int" | "float" | "bool" | "string" | "enum" | "reference" | "unknown";

const PRIMITIVES = ["int", "float", "bool", "string"] as const;

/** The classes and enums of the game's database, and what its stories may hold. */
export class Schema {
  readonly classes = new Map<string, DataClass>();
  readonly enums: ReadonlyMap<string, readonly string[]>;
  /** The names that any class declares as a list. */
  readonly listNames = new Set<string>();
  /** As the game's own prototypes have it. Its classes are compiled in, so the checks go by this. */
  readonly unmodded: Schema;
  readonly #byPrefix = new Map<string, DataClass>();
  #lastId?: string;
  #lastClass?: DataClass;

  /** The first call of `stories` may read every module. */
  constructor(
    readonly data: SchemaData = { classes: [], enums: [] },
    readonly stories: () => StorySchema = () => NO_STORIES,
    unmodded?: Schema,
  ) {
    this.unmodded = unmodded ?? this;
    this.enums = new Map(data.enums);
    for (const { name, abbreviation, properties } of data.classes) {
      const byName = new Map(properties.map((property) => [property.name, property]));
      const made = { name, prefix: abbreviation ?? name, properties: byName };
      this.classes.set(name, made);
      this.#byPrefix.set(made.prefix, made);
      for (const property of properties) if (property.isList) this.listNames.add(property.name);
    }
  }

  classOfId(id: string): DataClass | undefined {
    // Every element of a record asks for the record's class.
    if (id === this.#lastId) return this.#lastClass;
    const prefix = prefixOf(this.#lastId = id);
    return this.#lastClass = this.#byPrefix.get(prefix) ?? this.classes.get(prefix);
  }

  /** The class of a record, or of an element in one. */
  classOf(element: XmlElement): DataClass | undefined {
    if (!element.parent?.parent) return element.parent && this.classOfId(element.name);
    return this.classes.get(this.propertyOf(element)?.type ?? "");
  }

  /** The property that an element within a record stands for. */
  propertyOf({ parent, name }: XmlElement): Property | undefined {
    return parent && this.classOf(parent)?.properties.get(name);
  }

  /** The property whose value an attribute holds. */
  propertyOfValue(element: XmlElement, attribute: string): Property | undefined {
    return this.classOf(element)?.properties.get(attribute) ??
      (attribute === VALUE ? this.propertyOf(element) : undefined);
  }

  /** The value of an element that is one plain value, and no object of its class. */
  plainValueOf(element: XmlElement): string | undefined {
    const value = element.get(VALUE);
    return value === undefined || this.classOf(element)?.properties.has(VALUE) ? undefined : value;
  }

  kindOf(type: string): ValueKind {
    if (this.classes.has(type)) return "reference";
    if (this.enums.has(type)) return "enum";
    return PRIMITIVES.find((primitive) => primitive === type.toLowerCase()) ?? "unknown";
  }
}

/** A record's id up to the first `-`, which names its class. */
export function prefixOf(id: string): string {
  const dash = id.indexOf("-");
  return dash < 0 ? id : id.slice(0, dash);
}
