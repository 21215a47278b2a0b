<?xml version="1.0" encoding="UTF-8"?>
<object>
  <number name="version">1</number>
  <object name="data">
    <string name="plugin">vault</string>
    <string name="arena">höhle 1</string>
    <string name="type">players</string>
    <number name="index">1</number>
    <object name="location">
      <string name="world">world</string>
      <number name="x">1</number>
      <number name="y">65</number>
      <number name="z">2</number>
    </object>
    <string name="state">minecraft:oak_sign</string>
  </object>
</object>
