<?xml version="1.0" encoding="windows-1252"?>
<MODULE xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" name="Ferry">
  <Adventure name="The ferryman" uniqueID="1">
    <nodes xsi:type="NodeStarting" ID="1">
      <outputs ownerID="1" targetID="2" fromY="0" />
    </nodes>
    <nodes xsi:type="NodeAdventure" ID="2">
      <logic>
        <ModifierBlock>
          <LogicModifiers>
            <scriptCallWithTag scriptName="FMO_AddItems" parameter="1" tag="ITEM-EEL_PIE" />
          </LogicModifiers>
        </ModifierBlock>
      </logic>
      <outputs name="Thank him." ownerID="2" targetID="3" fromY="0" />
      <outputs name="Swim instead." ownerID="2" targetID="4" fromY="80" />The ferryman shares his supper.

He asks for no coin.</nodes>
    <nodes xsi:type="NodeEnd" ID="3" />
    <nodes xsi:type="NodeEnd" ID="4" />
  </Adventure>
</MODULE>
