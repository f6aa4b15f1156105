<r><R-ONE_TWO><N Value="Al"/><S Value="1"/></R-ONE_TWO><R-One_Two/><R-ONE_TOW/><R-ONE_TWO2/></r>
