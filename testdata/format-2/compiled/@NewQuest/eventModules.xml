<ROOT>
	<FILE path="Modules/Quests/Lantern.xml"/>
</ROOT>
