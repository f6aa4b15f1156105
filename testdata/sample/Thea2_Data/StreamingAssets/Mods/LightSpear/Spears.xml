<ITEMS>
	<ITEM-REED_SPEAR Damage="4" Weight="2">
		<Bonus Amount="1" Tag="TAG-STRENGTH"/>
		<Bonus Amount="2" Tag="TAG-WITS"/>
	</ITEM-REED_SPEAR>
	<ITEM-HARPOON Damage="6" Weight="5"/>
</ITEMS>
