<BEASTS>
	<BEAST-WOLF_CUB mod_drop="Sound, Health"/>
</BEASTS>
