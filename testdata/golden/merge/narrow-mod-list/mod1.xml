<r><N Value="Bo"/><N Value="Cy"/></r>
