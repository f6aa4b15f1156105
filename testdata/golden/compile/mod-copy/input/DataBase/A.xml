<BEASTS>
	<TAG-BITE/>
	<TAG-HIDE/>
	<TAG-FEN/>
	<BEAST-WOLF_CUB Health="5" Sound="yip">
		<Trait Amount="3" Tag="TAG-BITE"/>
		<Trait Amount="1" Tag="TAG-HIDE"/>
	</BEAST-WOLF_CUB>
	<BEAST-WOLF_ELDER Health="15" Sound="howl">
		<Home Value="TAG-FEN"/>
		<Trait Amount="7" Tag="TAG-HIDE"/>
	</BEAST-WOLF_ELDER>
	<BEAST-OTTER Health="8"/>
</BEASTS>
