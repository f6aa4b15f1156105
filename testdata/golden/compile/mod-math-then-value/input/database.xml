<DATA_BASE>
	<PROTOTYPE name="Prototype/P.xml"/>
	<DATA name="A.xml"/>
</DATA_BASE>
