<?xml version="1.0" encoding="UTF-8"?>
<object>
  <number name="version">1</number>
  <object name="data">
    <string name="kind">player</string>
    <string name="id">bob</string>
    <string name="name">Bob</string>
    <object name="location">
      <string name="world">world</string>
      <number name="x">0.5</number>
      <number name="y">65</number>
      <number name="z">0.5</number>
    </object>
    <number name="receipt">2</number>
    <object name="belongings">
      <array name="inventory">
        <null/>
        <null/>
        <null/>
        <null/>
        <null/>
        <null/>
        <null/>
        <null/>
        <null/>
        <null/>
        <null/>
        <null/>
        <null/>
        <null/>
        <null/>
        <null/>
        <null/>
        <null/>
        <null/>
        <null/>
        <null/>
        <null/>
        <null/>
        <null/>
        <null/>
        <null/>
        <null/>
        <null/>
        <null/>
        <null/>
        <null/>
        <null/>
        <null/>
        <null/>
        <null/>
        <null/>
        <null/>
        <null/>
        <null/>
        <null/>
        <null/>
      </array>
      <null name="cursor"/>
      <number name="heldSlot">0</number>
      <number name="health">20</number>
      <number name="food">20</number>
      <number name="experience">0</number>
      <array name="effects">
      </array>
      <string name="gameMode">survival</string>
      <boolean name="mayFly">false</boolean>
      <boolean name="flying">false</boolean>
    </object>
  </object>
</object>
