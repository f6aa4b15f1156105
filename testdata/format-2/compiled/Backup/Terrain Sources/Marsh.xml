<TERRAIN>
	<TERRAIN-MARSH MoveCost="3" Fog="true"/>
</TERRAIN>
