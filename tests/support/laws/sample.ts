// The sample game, with enough in it for many mods to meet.

import { edit, FERRY, remove, sample } from "../files.ts";
import { KIN, TAGS } from "../mods.ts";

const repeat = (count, make) => Array.from({ length: count }, (_, i) => make(i)).join("\n");

export function richSample() {
  const root = sample([]);
  remove(root, "Mods");
  const add = (path, before, text) => edit(root, path, before, `${text}\n${before}`);
  add(
    "DataBase/Prototype/FOLK.xml",
    '<Shy Name="shy"',
    '<Pace Name="pace" Type="float"/><Age Name="age" Type="int"/><Flaw Name="flaws" Type="ArrayCOUNTED_TAG"/>',
  );
  add(TAGS, "</TAGS>", repeat(3, (i) => `<TAG-OMEN_${i} Visible="TRUE"/>`));
  add(
    KIN,
    "</KINDRED>",
    repeat(
      8,
      (i) =>
        `<KIN-HERON_${"I".repeat(1 + i % 2)}${i < 2 ? "" : i} Health="${3 + 2 * i}" Pace="${i}.5" Age="${
          20 + i
        }">
        <DescriptionInfo Name="DES_REED_CUTTER"/>
        <Race Value="RACE-MARSHFOLK"/>
        ${repeat(2 + i % 2, (n) => `<Trait Amount="${1 + n + i}" Tag="TAG-OMEN_${n}"/>`)}
        <Flaw Amount="2" Tag="TAG-WEBBED"/>
      </KIN-HERON_${"I".repeat(1 + i % 2)}${i < 2 ? "" : i}>`,
    ),
  );
  add(
    FERRY,
    "</MODULE>",
    `<Adventure name="The ford" uniqueID="2" nodeIdMax="5">
      <nodes xsi:type="NodeStarting" ID="1"><outputs ownerID="1" targetID="2"/></nodes>
      <nodes xsi:type="NodeAdventure" ID="2">
        <logic><ModifierBlock>${
      repeat(3, (i) =>
        `<LogicModifiers><scriptCallWithTag scriptName="FMO_AddItems" parameter="${
          i + 1
        }" tag="TAG-OMEN_${i}"/></LogicModifiers>`)
    }</ModifierBlock></logic>
        <outputs name="Wade in." ownerID="2" targetID="3"/>
        <outputs name="Turn back." ownerID="2" targetID="4"/>The river runs high.</nodes>
      <nodes xsi:type="NodeAdventure" ID="3">
        <outputs name="Dry off." ownerID="3" targetID="4"/>You reach the far bank.</nodes>
      <nodes xsi:type="NodeEnd" ID="4"/>
    </Adventure>`,
  );
  return root;
}
