<MODULE>
  <Adventure uniqueID="1">
    <nodes ID="2">
      <logic>
        <ModifierBlock>
          <LogicModifiers>
            <scriptCallWithTag parameter="3" />
          </LogicModifiers>
        </ModifierBlock>
      </logic>
    </nodes>
  </Adventure>
</MODULE>
