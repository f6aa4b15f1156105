<ROOT>
	<FILE path="Modules/Ferry.xml"/>
	<FILE path="Modules/DEBUG Tests.xml"/>
	<FILE path="Modules/Quests/Lantern.xml"/>
</ROOT>
