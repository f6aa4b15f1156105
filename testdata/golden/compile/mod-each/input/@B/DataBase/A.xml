<BEASTS>
	<BEAST MOD_EACH="BEAST-WOLF_*" Sound="growl">
		<Trait MOD_EACH="*" MOD_MATH="Amount + 1"/>
	</BEAST>
</BEASTS>
