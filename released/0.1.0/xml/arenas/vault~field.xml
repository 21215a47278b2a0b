<?xml version="1.0" encoding="UTF-8"?>
<object>
  <number name="version">1</number>
  <object name="data">
    <string name="plugin">vault</string>
    <string name="id">field</string>
    <string name="displayName">Hay field</string>
    <string name="world">world</string>
    <array name="spawns">
      <object>
        <string name="world">world</string>
        <number name="x">12.5</number>
        <number name="y">65</number>
        <number name="z">12.5</number>
      </object>
    </array>
    <object name="data">
    </object>
    <object name="config">
    </object>
  </object>
</object>
