<r><Name Value="Al"/></r>
