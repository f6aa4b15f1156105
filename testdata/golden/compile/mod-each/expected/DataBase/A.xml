<BEASTS>
	<TAG-BITE/>
	<TAG-HIDE/>
	<TAG-FEN/>
	<BEAST-WOLF_CUB Health="5" Sound="growl">
		<Trait Amount="4" Tag="TAG-BITE"/>
		<Trait Amount="2" Tag="TAG-HIDE"/>
	</BEAST-WOLF_CUB>
	<BEAST-WOLF_ELDER Health="15" Sound="growl">
		<Home Value="TAG-FEN"/>
		<Trait Amount="8" Tag="TAG-HIDE"/>
	</BEAST-WOLF_ELDER>
	<BEAST-OTTER Health="8"/>
	<BEAST-WOLF_PUP Health="2"/>
</BEASTS>
