<TAGS>
	<TAG-STRENGTH Visible="TRUE"/>
	<TAG-WITS Visible="TRUE"/>
	<TAG-WEBBED Visible="FALSE"/>
	<KNACK-WADING Season="Flood">
		<OnLevel Level="0" Power="1.0"/>
	</KNACK-WADING>
	<KNACK-EELING>
		<OnLevel Level="0" Power="1.0"/>
		<OnLevel Level="1" Power="2.5"/>
	</KNACK-EELING>
</TAGS>
