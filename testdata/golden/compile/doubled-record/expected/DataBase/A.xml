<r><R-ONE_TWO><N Value="Al"/><S Value="1"/></R-ONE_TWO><R-ONE_TWO x="1"/></r>
