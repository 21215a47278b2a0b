<?xml version="1.0" encoding="UTF-8"?>
<object>
  <number name="version">1</number>
  <object name="data">
    <number name="count">2</number>
  </object>
</object>
