<r><N Value="Al"/><N Value="Bo"/></r>
