<?xml version="1.0" encoding="UTF-8"?>
<object>
  <number name="version">1</number>
  <object name="data">
    <string name="by">Ann</string>
  </object>
</object>
