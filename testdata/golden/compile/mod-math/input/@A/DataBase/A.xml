<BEASTS>
	<BEAST-WOLF_CUB MOD_MATH="Health * 1.1">
		<Trait Tag="TAG-BITE" MOD_MATH="Amount * 1.1"/>
	</BEAST-WOLF_CUB>
</BEASTS>
