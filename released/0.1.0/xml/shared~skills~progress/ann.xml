<?xml version="1.0" encoding="UTF-8"?>
<object>
  <number name="version">1</number>
  <object name="data">
    <array name="levels">
      <array>
        <string>miner</string>
        <number>1</number>
      </array>
    </array>
    <array name="experience">
      <array>
        <string>mining</string>
        <number>30</number>
      </array>
    </array>
    <array name="owed">
    </array>
  </object>
</object>
