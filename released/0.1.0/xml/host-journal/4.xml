<?xml version="1.0" encoding="UTF-8"?>
<object>
  <number name="version">1</number>
  <array name="data">
    <object>
      <string name="kind">player</string>
      <string name="id">ann</string>
      <string name="name">Ann</string>
      <object name="location">
        <string name="world">world</string>
        <number name="x">6.5</number>
        <number name="y">65</number>
        <number name="z">6.5</number>
      </object>
      <number name="receipt">5</number>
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
    <object>
      <string name="kind">player</string>
      <string name="id">bob</string>
      <string name="name">Bob</string>
      <object name="location">
        <string name="world">world</string>
        <number name="x">5.5</number>
        <number name="y">65</number>
        <number name="z">6.5</number>
        <number name="yaw">180</number>
      </object>
      <number name="receipt">3</number>
      <object name="belongings">
        <array name="inventory">
          <object>
            <string name="type">minecraft:iron_pickaxe</string>
            <number name="count">1</number>
          </object>
          <object>
            <string name="type">minecraft:torch</string>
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
    <object>
      <string name="kind">world</string>
      <string name="name">world</string>
      <array name="items">
        <object>
          <object name="item">
            <string name="type">minecraft:feather</string>
            <number name="count">1</number>
          </object>
          <object name="position">
            <number name="x">14</number>
            <number name="y">65</number>
            <number name="z">0</number>
          </object>
        </object>
        <object>
          <object name="item">
            <string name="type">minecraft:diamond</string>
            <number name="count">7</number>
          </object>
          <object name="position">
            <number name="x">4.5</number>
            <number name="y">65</number>
            <number name="z">4.5</number>
          </object>
          <string name="tag">vault/höhle 1</string>
        </object>
        <object>
          <object name="item">
            <string name="type">minecraft:iron_pickaxe</string>
            <number name="count">1</number>
          </object>
          <object name="position">
            <number name="x">6.5</number>
            <number name="y">65</number>
            <number name="z">6.5</number>
          </object>
          <string name="tag">vault/höhle 1</string>
        </object>
      </array>
    </object>
    <object>
      <string name="kind">chunk</string>
      <string name="world">world</string>
      <object name="chunk">
        <number name="x">0</number>
        <number name="z">0</number>
        <array name="sections">
          <array>
            <number>4</number>
            <object>
              <array name="palette">
                <string>minecraft:stone</string>
                <string>minecraft:air</string>
                <string>minecraft:gold_block</string>
                <string>minecraft:oak_sign</string>
                <string>minecraft:cobblestone</string>
              </array>
              <array name="runs">
                <number>0</number>
                <number>8</number>
                <number>1</number>
                <number>8</number>
                <number>0</number>
                <number>8</number>
                <number>1</number>
                <number>8</number>
                <number>0</number>
                <number>8</number>
                <number>1</number>
                <number>8</number>
                <number>0</number>
                <number>8</number>
                <number>1</number>
                <number>8</number>
                <number>0</number>
                <number>8</number>
                <number>1</number>
                <number>8</number>
                <number>0</number>
                <number>5</number>
                <number>1</number>
                <number>1</number>
                <number>2</number>
                <number>1</number>
                <number>0</number>
                <number>1</number>
                <number>1</number>
                <number>8</number>
                <number>0</number>
                <number>8</number>
                <number>1</number>
                <number>8</number>
                <number>0</number>
                <number>8</number>
                <number>1</number>
                <number>168</number>
                <number>3</number>
                <number>3</number>
                <number>1</number>
                <number>35</number>
                <number>4</number>
                <number>1</number>
                <number>1</number>
                <number>3769</number>
              </array>
              <array name="data">
                <array>
                  <number>288</number>
                  <object>
                    <array name="lines">
                      <string>&lt;dark_red&gt;Höhle 1&lt;/dark_red&gt;</string>
                      <string>&lt;green&gt;2/4&lt;/green&gt;</string>
                      <string>&lt;dark_purple&gt;PLAYING&lt;/dark_purple&gt;</string>
                      <string>&lt;red&gt;0:58&lt;/red&gt;</string>
                    </array>
                  </object>
                </array>
                <array>
                  <number>289</number>
                  <object>
                    <array name="lines">
                      <string>Ann</string>
                      <string>Bob</string>
                      <string></string>
                      <string></string>
                    </array>
                  </object>
                </array>
                <array>
                  <number>290</number>
                  <object>
                    <array name="lines">
                      <string>Gold</string>
                      <string>&lt;dark_red&gt;#1&lt;/dark_red&gt;</string>
                      <string>Ann</string>
                      <string>&lt;dark_green&gt;2&lt;/dark_green&gt;</string>
                    </array>
                  </object>
                </array>
              </array>
            </object>
          </array>
        </array>
      </object>
    </object>
  </array>
</object>
