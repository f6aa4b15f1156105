<r><a x="1" y='it&apos;s' z="&quot;3&quot;"/></r>
