<ROOT>
	<FILE path="Modules/Ferry.xml"/>
</ROOT>
