<DATA_BASE>
	<PROTOTYPE name="Prototype/RACE.xml"/>
	<DATA name="DATABASE_ITEMS.xml"/>
	<DATA name="DATABASE_RACES.xml"/>
	<DATA name="DATABASE_UI_LOCALIZATION.xml"/>
</DATA_BASE>
