<doxygenlayout version="1.0">
  <navindex>
    <tab type="mainpage" visible="no"/>
    <tab type="user" url="../index.html" title="Manual"/>
    <tab type="user" url="../names.html" title="All names"/>
    <tab type="namespacelist" title="Namespaces"/>
    <tab type="classlist" title="Classes"/>
    <tab type="concepts" title="Concepts"/>
  </navindex>
</doxygenlayout>
