<r><N Value="Al"/></r>
