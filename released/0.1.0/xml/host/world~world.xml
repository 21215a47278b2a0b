<?xml version="1.0" encoding="UTF-8"?>
<object>
  <number name="version">1</number>
  <object name="data">
    <string name="kind">world</string>
    <string name="name">world</string>
    <array name="items">
      <object>
        <object name="item">
          <string name="type">minecraft:feather</string>
          <number name="count">1</number>
        </object>
        <object name="position">
          <number name="x">14</number>
          <number name="y">65</number>
          <number name="z">0</number>
        </object>
      </object>
    </array>
  </object>
</object>
