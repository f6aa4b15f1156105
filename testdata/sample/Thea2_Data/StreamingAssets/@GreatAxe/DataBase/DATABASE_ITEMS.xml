<ITEMS>
	<ITEM-BOG_AXE Damage="12" Weight="20" MOD_PARAM="OVERWRITE">
		<Bonus Amount="5" Tag="TAG-STRENGTH"/>
	</ITEM-BOG_AXE>
</ITEMS>
