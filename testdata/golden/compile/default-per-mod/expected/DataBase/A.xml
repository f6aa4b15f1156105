<r><R-ONE_TWO x="1"><N Value="Bo"/><S Value="2"/></R-ONE_TWO></r>
