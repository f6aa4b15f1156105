<RACES>
	<RACE-MARSHFOLK>
		<Speed Value="3"/>
		<CharacterMale Value="Borko"/>
		<CharacterMale Value="Milos"/>
	</RACE-MARSHFOLK>
</RACES>
