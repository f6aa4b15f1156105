<KINDRED>
	<LOC_LIBRARY-KIN>
		<Entry Key="DES_REED_CUTTER" Val="Reed cutter"/>
		<Entry Key="DES_REED_CHILD" Val="Reed child"/>
		<Entry Key="DES_BOG_TROLL" Val="Bog troll"/>
	</LOC_LIBRARY-KIN>
	<KIN-REED_CUTTER Health="10">
		<DescriptionInfo Name="DES_REED_CUTTER"/>
		<Race Value="RACE-MARSHFOLK"/>
		<Trait Amount="3" Tag="TAG-STRENGTH"/>
		<Trait Amount="5" Tag="TAG-WITS"/>
		<LuckyTrait Chance="50">
			<Trait Amount="1" Tag="TAG-WEBBED"/>
		</LuckyTrait>
		<LuckyTrait Chance="5">
			<Trait Amount="2" Tag="TAG-WITS"/>
		</LuckyTrait>
		<Knack Value="KNACK-WADING"/>
		<Event ModuleName="Ferry" EventID="1"/>
	</KIN-REED_CUTTER>
	<KIN-REED_CHILD Health="5" Shy="TRUE">
		<DescriptionInfo Name="DES_REED_CHILD"/>
		<Race Value="RACE-MARSHFOLK"/>
		<Trait Amount="2" Tag="TAG-WITS"/>
	</KIN-REED_CHILD>
	<KIN-BOG_TROLL Health="25">
		<DescriptionInfo Name="DES_BOG_TROLL"/>
		<Race Value="RACE-MARSHFOLK"/>
		<Trait Amount="12" Tag="TAG-STRENGTH"/>
		<Trait Amount="1" Tag="TAG-WITS"/>
	</KIN-BOG_TROLL>
</KINDRED>
