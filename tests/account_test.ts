// What became of each value that a mod states.

import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { renderSummary } from "../lib/report/mod.ts";
import { FERRY } from "./support/files.ts";
import { compiledWith, editedCopy, KIN, mod, problems } from "./support/mods.ts";

const troll = (attributes, content = "") => `<KIN-BOG_TROLL ${attributes}>${content}</KIN-BOG_TROLL>`;

/** The account of @A, with a line for each value. */
async function accountOf(mods, options = {}) {
  const { account } = await compiledWith(mods, { verbose: true, ...options });
  return account.filter(({ mod }) => mod === "@A").map(({ path, value, outcome, by, code, rule }) =>
    [`${path.replace("KIN-BOG_TROLL", "")}=${value}`, outcome, by ?? code ?? rule ?? []].flat().join(" ")
  );
}

const A = mod("@A", troll('Health="30"'));
const WITS = "/Trait[Tag=TAG-WITS]";

for (
  const [what, mods, expected, options] of [
    ["a value is applied", A, ["/@Health=30 applied"]],
    ["or already so", mod("@A", troll('Health="25"')), ["/@Health=25 already-so"]],
    ["a sum has its result", mod("@A", troll('MOD_MATH="Health * 2"')), ["/@Health=50 applied"]],
    ["a later value changes it", [A, mod("@B", troll('Health="40"'))], ["/@Health=30 changed @B"]],
    ["so does a later sum", [A, mod("@B", troll('MOD_MATH="Health + 1"'))], ["/@Health=30 changed @B"]],
    ["and a later removal", [A, mod("@B", troll('MOD_PARAM="REMOVE"'))], ["/@Health=30 changed @B"]],
    ["but not a removal that is undone", [
      A,
      mod("@B", troll('MOD_PARAM="REMOVE"')),
      mod("@C", troll('Shy="TRUE"')),
    ], ["/@Health=30 applied"]],
    ["the player's winner overrules it", [mod("@0", troll('Health="40"')), A], ["/@Health=30 overruled @0"], {
      winners: [{ file: KIN, path: "KIN-BOG_TROLL/@Health", mod: "@0", values: { "@0": "40", "@A": "30" } }],
    }],
    ["also beside a sum", [mod("@0", troll('Health="40"')), mod("@1", troll('MOD_MATH="Health + 1"')), A], [
      "/@Health=30 overruled @0",
    ], {
      winners: [{
        file: KIN,
        path: "KIN-BOG_TROLL/@Health",
        mod: "@0",
        values: { "@0": "40", "@1": "41", "@A": "30" },
      }],
    }],
    [
      "a value that one patch gives twice is in the game",
      mod("@A", { [FERRY]: `<MODULE>${'<Adventure uniqueID="1"/>'.repeat(2)}</MODULE>` }),
      Array(2).fill("Adventure[uniqueID=1]/@uniqueID=1 already-so"),
    ],
    ["a removal is changed where a copy brings back all that held it", [
      mod("@A", troll("", '<Trait MOD_FIND="Tag=TAG-WITS" MOD_PARAM="REMOVE"/>')),
      mod("@B", troll('MOD_PARAM="REMOVE"')),
      mod("@C", editedCopy(KIN, ['Health="25"', 'Health="30"']), { default: "diff" }),
    ], [`${WITS}=null changed @C`]],
    ["a copy's removal of what is gone is already so", [
      mod("@0", troll('MOD_PARAM="REMOVE"')),
      mod("@A", editedCopy(KIN, [/<KIN-BOG_TROLL[^]*TROLL>/, ""]), { default: "diff" }),
    ], ["=null already-so"]],
    ["a condition leaves it out", mod("@A", troll('Health="30" MOD_IF="@Absent"')), [
      "/@Health=30 left-out condition",
    ]],
    ["a REMOVE's values only find", mod("@A", troll("", '<Trait Tag="TAG-WITS" MOD_PARAM="REMOVE"/>')), [
      "/Trait[Tag=TAG-WITS]/@Tag=TAG-WITS left-out finds",
      `${WITS}=null applied`,
    ]],
    ["a miss is reported", mod("@A", troll("", '<Trait MOD_FIND="Amount=99" Amount="2"/>')), [
      "/Trait/@Amount=2 reported no-match",
    ]],
    [
      "a pattern has a line for each record",
      mod("@A", '<KIN MOD_EACH="KIN-REED_C*"><LuckyTrait MOD_FIND="Chance=50" MOD_MATH="Chance + 1"/></KIN>'),
      [
        "KIN-REED_CHILD/LuckyTrait/@Chance=null left-out pattern",
        "KIN-REED_CUTTER/LuckyTrait[1]/@Chance=51 applied",
      ],
    ],
    ["all of a new item is applied", mod("@A", troll("", '<Trait Tag="TAG-WEBBED" Amount="2"/>')), [
      "/Trait[Tag=TAG-WEBBED]/@Tag=TAG-WEBBED applied",
      "/Trait[Tag=TAG-WEBBED]/@Amount=2 applied",
    ]],
    ...["diff", "merge"].map((action) => [
      `a whole copy as ${action} states only what differs`,
      mod("@A", editedCopy(KIN, ['Health="25"', 'Health="30"']), { default: action }),
      ["/@Health=30 applied"],
    ]),
    [
      "under TEXT only wording counts",
      mod("@A", editedCopy(KIN, ['Health="25"', 'Health="30"'], ["Bog troll", "Troll"]), { default: "text" }),
      [
        "LOC_LIBRARY-KIN/Entry[Key=DES_BOG_TROLL]/@Val=Troll applied",
        "/@Health=30 left-out text",
      ],
    ],
    ["a PO entry is applied, or has no place", {
      "@A/a.po":
        'msgctxt "key:DES_BOG_TROLL"\nmsgid "Bog troll"\nmsgstr "Troll"\n\nmsgctxt "key:GONE"\nmsgid "a"\nmsgstr "b"\n',
    }, ["LOC_LIBRARY-KIN/Entry[Key=DES_BOG_TROLL]/@Val=Troll applied", "key:GONE=b left-out text"]],
  ]
) Deno.test(`account: ${what}`, async () => assertEquals(await accountOf(mods, options), expected));

Deno.test("the account is there only when asked for, and the terminal words it", async () => {
  const mods = [A, mod("@B", troll('Health="40"'))];
  assert(!("account" in await compiledWith(mods)));
  assertStringIncludes(
    renderSummary(await compiledWith(mods, { verbose: true })).join("\n"),
    `@A/${KIN}:2: KIN-BOG_TROLL/@Health = "30": changed by @B`,
  );
});

Deno.test("a value with no outcome is a warning, also where no details are asked for", async () => {
  for (
    const [files, info] of [
      // The game has Health as an attribute, so only a child's Value has a place.
      [troll("", '<Health Vaule="30"/>'), {}],
      [
        editedCopy(KIN, [
          '<Trait Amount="12"',
          '<Trait Tag="TAG-STRENGTH" MOD_PARAM="REMOVE"/><Trait Amount="13"',
        ]),
        { default: "diff" },
      ],
    ]
  ) {
    for (const verbose of [false, true]) {
      assertEquals(
        problems(await compiledWith(mod("@A", files, info), { verbose })).map((one) => one.split(":")[0]),
        ["lost-value"],
      );
    }
  }
});

Deno.test("a sum that a second block of the same story replaces is a warning", async () => {
  const block = (call) =>
    `<Adventure uniqueID="1"><nodes ID="2"><logic><ModifierBlock><LogicModifiers><scriptCallWithTag ${call}/></LogicModifiers></ModifierBlock></logic></nodes></Adventure>`;
  const story = `<MODULE>\n${block('MOD_MATH="parameter * 2"')}\n${block('parameter="5"')}</MODULE>`;
  assertEquals(problems(await compiledWith(mod("@A", { [FERRY]: story }))), ["superseded:2"]);
});
