<DATABASE_UI_LOCALIZATION-NO_HSH MOD_PARAM="DIFF">
	<LOC_LIBRARY-UI>
		<Entry Key="UI_GREETING" Val="Olá, viajante"/>
		<Entry Key="UI_END_TURN" Val="Fim do turno"/>
		<Entry Key="UI_CAMP" Val="Acampar"/>
	</LOC_LIBRARY-UI>
</DATABASE_UI_LOCALIZATION-NO_HSH>
