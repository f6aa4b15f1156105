<?xml version="1.0" encoding="utf-8"?>
<MODULE xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" name="Lantern">
  <Adventure name="A light in the reeds" uniqueID="1">
    <nodes xsi:type="NodeStarting" ID="1">
      <outputs name="Follow it." ownerID="1" targetID="2" fromY="0" />A lantern drifts over the water.</nodes>
    <nodes xsi:type="NodeEnd" ID="2" />
  </Adventure>
</MODULE>
