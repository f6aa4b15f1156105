<PROTOTYPES>
	<RACE>
		<Speed Type="Int"/>
		<CharacterMale Type="StringArray"/>
	</RACE>
</PROTOTYPES>
