<RACES>
	<RACE-MARSHFOLK MOD_PARAM="ADD">
		<CharacterMale Value="Radko"/>
		<CharacterMale Value="Živko"/>
	</RACE-MARSHFOLK>
</RACES>
