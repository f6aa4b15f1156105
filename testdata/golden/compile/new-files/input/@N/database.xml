<DATA_BASE>
	<DATA name="sub/b.xml"/>
</DATA_BASE>
