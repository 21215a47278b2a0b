<?xml version="1.0" encoding="UTF-8"?>
<object>
  <number name="version">1</number>
  <object name="data">
    <string name="plugin">vault</string>
    <string name="arena">field</string>
    <string name="world">world</string>
    <array name="originals">
      <object>
        <object name="position">
          <number name="x">12</number>
          <number name="y">64</number>
          <number name="z">12</number>
        </object>
        <object name="block">
          <string name="state">minecraft:hay_block</string>
        </object>
      </object>
    </array>
  </object>
</object>
