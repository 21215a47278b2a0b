<?xml version="1.0" encoding="UTF-8"?>
<object>
  <number name="version">1</number>
  <object name="data">
    <string name="player">dee</string>
    <string name="name">Dee</string>
    <array name="rewards">
      <object>
        <object name="item">
          <string name="type">minecraft:cake</string>
          <number name="count">1</number>
        </object>
      </object>
    </array>
  </object>
</object>
