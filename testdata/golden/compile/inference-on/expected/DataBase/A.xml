<r><R-ONE_TWO><N Value="Al"/><S Value="2"/><N Value="Bo"/></R-ONE_TWO></r>
