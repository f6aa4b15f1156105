<r><o name="a" fromY="2" targetID="5"/></r>
