<?xml version="1.0" encoding="UTF-8"?>
<object>
  <number name="version">1</number>
  <object name="data">
    <array name="nodes">
      <string>vault.*</string>
    </array>
  </object>
</object>
