<DATABASE_UI_LOCALIZATION-NO_HSH>
	<LOC_LIBRARY-UI>
		<Entry Key="UI_GREETING" Val="Welcome, traveller"/>
		<Entry Key="UI_END_TURN" Val="End turn"/>
		<Entry Key="UI_CAMP" Val="Make camp"/>
	</LOC_LIBRARY-UI>
</DATABASE_UI_LOCALIZATION-NO_HSH>
