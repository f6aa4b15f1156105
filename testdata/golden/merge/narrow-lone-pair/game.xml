<r><Race Value="HUMAN"/></r>
