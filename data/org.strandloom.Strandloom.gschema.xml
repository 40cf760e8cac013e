<?xml version="1.0" encoding="UTF-8"?>
<schemalist gettext-domain="strandloom">
  <schema id="org.strandloom.Strandloom" path="/org/strandloom/Strandloom/">
    <key name="window-width" type="i">
      <default>1280</default>
      <summary>Window width</summary>
    </key>
    <key name="window-height" type="i">
      <default>800</default>
      <summary>Window height</summary>
    </key>
    <key name="window-maximized" type="b">
      <default>false</default>
      <summary>Whether the window is maximized</summary>
    </key>
    <key name="show-source" type="b">
      <default>false</default>
      <summary>Show the source beside the canvas</summary>
    </key>
    <key name="analyze-after-edits" type="b">
      <default>true</default>
      <summary>Analyse again shortly after each edit</summary>
    </key>
    <key name="recent-files" type="as">
      <default>[]</default>
      <summary>The URIs of the files last opened or saved</summary>
    </key>
    <key name="color-scheme" type="s">
      <choices>
        <choice value="system"/>
        <choice value="light"/>
        <choice value="dark"/>
      </choices>
      <default>'system'</default>
      <summary>Light or dark style</summary>
    </key>
  </schema>
</schemalist>
