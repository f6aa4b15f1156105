<TERRAINS>
	<DEFINITION name="Marsh.xml"/>
</TERRAINS>
