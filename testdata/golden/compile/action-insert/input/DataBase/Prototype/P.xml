<PROTOTYPE_P>
	<TAG Name="Tag"/>
	<COUNTED Name="Counted">
		<Amount Type="float"/>
		<Tag Type="TAG"/>
	</COUNTED>
	<BEAST Name="Beast">
		<Health Type="int"/>
		<Sound Type="string"/>
		<Home Type="TAG"/>
		<Trait Type="ArrayCOUNTED"/>
	</BEAST>
</PROTOTYPE_P>
