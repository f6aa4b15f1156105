<BEASTS>
	<BEAST-OTTER Health="*2" MOD_MAHT="Health * 2"/>
</BEASTS>
