<?xml version="1.0" encoding="UTF-8"?>
<object>
  <number name="version">1</number>
  <object name="data">
    <object name="location">
      <string name="world">world</string>
      <number name="x">2</number>
      <number name="y">65</number>
      <number name="z">2</number>
    </object>
    <string name="stat">gold</string>
    <number name="place">1</number>
    <string name="state">minecraft:oak_sign</string>
  </object>
</object>
