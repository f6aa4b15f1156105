<ITEMS>
	<ITEM-REED_SPEAR Damage="5">
		<Bonus Tag="TAG-WITS" Amount="3"/>
	</ITEM-REED_SPEAR>
	<ITEM-BOG_AXE Damage="8">
		<Curse Value="RUST" MOD_PARAM="REMOVE"/>
	</ITEM-BOG_AXE>
</ITEMS>
