<?xml version="1.0" encoding="UTF-8"?>
<object>
  <number name="version">1</number>
  <object name="data">
    <string name="kind">chunk</string>
    <string name="world">nether</string>
    <object name="chunk">
      <number name="x">-1</number>
      <number name="z">-1</number>
      <array name="sections">
        <array>
          <number>-2</number>
          <object>
            <array name="palette">
              <string>minecraft:air</string>
              <string>minecraft:netherrack</string>
            </array>
            <array name="runs">
              <number>0</number>
              <number>3327</number>
              <number>1</number>
              <number>1</number>
              <number>0</number>
              <number>768</number>
            </array>
            <array name="data">
            </array>
          </object>
        </array>
      </array>
    </object>
  </object>
</object>
