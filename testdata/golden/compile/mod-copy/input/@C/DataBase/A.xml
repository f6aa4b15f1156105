<BEASTS>
	<BEAST-WOLF_CUB Sound="whine"/>
</BEASTS>
