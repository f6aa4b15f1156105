<P><R><N Type="Array of names"/><S Type="Int"/></R></P>
