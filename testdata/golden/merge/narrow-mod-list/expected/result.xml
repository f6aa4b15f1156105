<r><N Value="Al"/><N Value="Bo"/><N Value="Cy"/></r>
