<r><R-ONE_TWO><N Value="Al"/><S Value="1"/></R-ONE_TWO></r>
