<r><Name Value="Al"/><Name Value="Zed"/></r>
