<?xml version="1.0" encoding="UTF-8"?>
<object>
  <number name="version">1</number>
  <object name="data">
    <string name="kind">world</string>
    <string name="name">nether</string>
    <array name="items">
    </array>
  </object>
</object>
