<?xml version="1.0" encoding="UTF-8"?>
<object>
  <number name="version">1</number>
  <array name="data">
    <object>
      <string name="player">ann</string>
      <string name="name">Ann</string>
      <number name="serial">6</number>
      <object name="saved">
        <array name="inventory">
          <object>
            <string name="type">minecraft:emerald</string>
            <number name="count">3</number>
          </object>
          <null/>
          <null/>
          <null/>
          <object>
            <string name="type">minecraft:diamond_sword</string>
            <number name="count">1</number>
            <string name="name">&lt;gold&gt;Ann's &quot;&lt;b&gt;&quot; &amp; 剣</string>
            <array name="lore">
              <string>&lt;gray&gt;An heirloom</string>
            </array>
            <object name="enchantments">
              <number name="minecraft:sharpness">5</number>
            </object>
            <boolean name="unbreakable">true</boolean>
            <object name="data">
              <array name="forged">
                <number>1</number>
                <null/>
                <string>line\u000abreak</string>
              </array>
            </object>
          </object>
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
          <object>
            <string name="type">minecraft:leather_helmet</string>
            <number name="count">1</number>
            <string name="color">#ff8800</string>
          </object>
          <null/>
        </array>
        <null name="cursor"/>
        <number name="heldSlot">0</number>
        <number name="health">13</number>
        <number name="food">9</number>
        <number name="experience">0</number>
        <array name="effects">
          <object>
            <string name="type">minecraft:speed</string>
            <number name="amplifier">1</number>
            <number name="ticks">12000</number>
          </object>
        </array>
        <string name="gameMode">adventure</string>
        <boolean name="mayFly">false</boolean>
        <boolean name="flying">false</boolean>
      </object>
      <object name="origin">
        <string name="world">world</string>
        <number name="x">1.5</number>
        <number name="y">65</number>
        <number name="z">0.5</number>
        <number name="yaw">90</number>
        <number name="pitch">10</number>
      </object>
    </object>
    <object>
      <string name="player">bob</string>
      <string name="name">Bob</string>
      <number name="serial">4</number>
      <object name="saved">
        <array name="inventory">
          <object>
            <string name="type">minecraft:apple</string>
            <number name="count">1</number>
          </object>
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
      <object name="origin">
        <string name="world">world</string>
        <number name="x">0.5</number>
        <number name="y">65</number>
        <number name="z">0.5</number>
      </object>
    </object>
  </array>
</object>
