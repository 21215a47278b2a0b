<?xml version="1.0" encoding="UTF-8"?>
<object>
  <number name="version">1</number>
  <object name="data">
    <string name="player">eve</string>
    <string name="name">Eve</string>
    <array name="rewards">
      <object>
        <object name="item">
          <string name="type">minecraft:cookie</string>
          <number name="count">1</number>
        </object>
        <number name="serial">2</number>
      </object>
    </array>
  </object>
</object>
