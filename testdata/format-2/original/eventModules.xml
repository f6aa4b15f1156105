<ROOT>
	<FILE path="Modules/Ferry.xml"/>
	<FILE path="Modules/DEBUG Tests.xml"/>
</ROOT>
