<r><N Value="Cy"/></r>
