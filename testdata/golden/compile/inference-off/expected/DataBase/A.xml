<r><R-ONE_TWO><N Value="Bo"/><S Value="2"/></R-ONE_TWO></r>
