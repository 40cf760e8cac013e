<?xml version="1.0" encoding="UTF-8"?>
<!-- Models are often named *.scm, but claiming that pattern would capture Scheme programs too. -->
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="text/x-cpsa">
    <comment>CPSA protocol model</comment>
    <sub-class-of type="text/plain"/>
    <generic-icon name="text-x-generic"/>
    <glob pattern="*.cpsa"/>
    <magic priority="40">
      <match type="string" offset="0:2048" value="(herald "/>
      <match type="string" offset="0:2048" value="(defrole "/>
    </magic>
  </mime-type>
</mime-info>
