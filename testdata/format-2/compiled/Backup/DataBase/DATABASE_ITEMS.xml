<!-- A made-up game, in the shape of the real one. -->
<ITEMS>
	<ITEM-REED_SPEAR Damage="4" Weight="7">
		<Bonus Amount="1" Tag="TAG-STRENGTH"/>
		<Bonus Amount="2" Tag="TAG-WITS"/>
	</ITEM-REED_SPEAR>
	<ITEM-BOG_AXE Damage="7" Weight="12">
		<Bonus Amount="3" Tag="TAG-STRENGTH"/>
		<Curse Value="RUST"/>
	</ITEM-BOG_AXE>
	<ITEM-EEL_PIE Food="5" Weight="1"/>
</ITEMS>
