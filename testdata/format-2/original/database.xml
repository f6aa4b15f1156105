<DATA_BASE>
	<PROTOTYPE name="Prototype/RACE.xml"/>
	<PROTOTYPE name="Prototype/FOLK.xml"/>
	<DATA name="DATABASE_TAGS.xml"/>
	<DATA name="DATABASE_ITEMS.xml"/>
	<DATA name="DATABASE_RACES.xml"/>
	<DATA name="DATABASE_KINDRED.xml"/>
	<DATA name="DATABASE_UI_LOCALIZATION.xml"/>
</DATA_BASE>
