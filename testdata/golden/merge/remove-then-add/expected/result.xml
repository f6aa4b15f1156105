<r><N Value="Bo"/></r>
