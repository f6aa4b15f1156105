<r><o name="a" targetID="5" fromY="1"/><o name="b" targetID="5" fromY="2"/></r>
