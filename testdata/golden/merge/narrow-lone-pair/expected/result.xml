<r><Race Value="ELF"/></r>
