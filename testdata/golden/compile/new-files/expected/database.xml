<DATA_BASE>
	<PROTOTYPE name="Prototype/P.xml"/>
	<DATA name="A.xml"/>
	<DATA name="Sub/B.xml" extra="1"/>
</DATA_BASE>
