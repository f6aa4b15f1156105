<PROTOTYPE_FOLK>
	<E_SEASON Type="enum">
		<Thaw/>
		<Flood/>
		<Frost/>
	</E_SEASON>
	<DESCRIPTION_INFO Name="DescriptionInfo">
		<Name Name="name" Type="string" Required="TRUE"/>
		<Description Name="description" Type="string" Required="FALSE"/>
	</DESCRIPTION_INFO>
	<TAG Name="Tag">
		<Visible Name="visible" Type="bool" Required="TRUE"/>
	</TAG>
	<COUNTED_TAG Name="CountedTag">
		<Amount Name="amount" Type="float" Required="TRUE"/>
		<Tag Name="tag" Type="TAG" Required="TRUE"/>
	</COUNTED_TAG>
	<LUCKY_TRAIT Name="LuckyTrait">
		<Chance Name="chance" Type="int" Required="TRUE"/>
		<Trait Name="trait" Type="COUNTED_TAG" Required="TRUE"/>
	</LUCKY_TRAIT>
	<LEVEL_STEP Name="LevelStep">
		<Level Name="level" Type="int" Required="TRUE"/>
		<Power Name="power" Type="float" Required="FALSE"/>
	</LEVEL_STEP>
	<EVENT_REFERENCE Name="EventReference">
		<ModuleName Name="moduleName" Type="string" Required="TRUE"/>
		<EventID Name="eventID" Type="int" Required="FALSE"/>
	</EVENT_REFERENCE>
	<KNACK Name="Knack">
		<Season Name="season" Type="E_SEASON" Required="FALSE"/>
		<OnLevel Name="onLevel" Type="ArrayLEVEL_STEP" Required="FALSE"/>
	</KNACK>
	<KINDRED Name="Kindred" Abbreviation="KIN">
		<Health Name="health" Type="int" Required="TRUE"/>
		<Shy Name="shy" Type="bool" Required="FALSE"/>
		<DescriptionInfo Name="descriptionInfo" Type="DESCRIPTION_INFO" Required="TRUE"/>
		<Race Name="race" Type="RACE" Required="TRUE"/>
		<Trait Name="traits" Type="ArrayCOUNTED_TAG" Required="FALSE"/>
		<LuckyTrait Name="luckyTraits" Type="ArrayLUCKY_TRAIT" Required="FALSE"/>
		<Knack Name="knacks" Type="ArrayKNACK" Required="FALSE"/>
		<Event Name="events" Type="ArrayEVENT_REFERENCE" Required="FALSE"/>
	</KINDRED>
</PROTOTYPE_FOLK>
