<?xml version="1.0" encoding="UTF-8"?>
<object>
  <number name="version">1</number>
  <object name="data">
    <string name="name">Bob</string>
    <number name="wins">0</number>
    <number name="losses">1</number>
    <number name="draws">0</number>
    <number name="rating">984</number>
    <object name="counters">
      <number name="gold">1</number>
    </object>
  </object>
</object>
