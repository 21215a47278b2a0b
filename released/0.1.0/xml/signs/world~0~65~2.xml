<?xml version="1.0" encoding="UTF-8"?>
<object>
  <number name="version">1</number>
  <object name="data">
    <string name="plugin">vault</string>
    <string name="arena">höhle 1</string>
    <string name="type">status</string>
    <object name="location">
      <string name="world">world</string>
      <number name="x">0</number>
      <number name="y">65</number>
      <number name="z">2</number>
    </object>
    <string name="state">minecraft:oak_sign</string>
  </object>
</object>
