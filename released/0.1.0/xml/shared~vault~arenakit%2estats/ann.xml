<?xml version="1.0" encoding="UTF-8"?>
<object>
  <number name="version">1</number>
  <object name="data">
    <string name="name">Ann</string>
    <number name="wins">1</number>
    <number name="losses">0</number>
    <number name="draws">0</number>
    <number name="rating">1016</number>
    <object name="counters">
      <number name="gold">2</number>
    </object>
  </object>
</object>
