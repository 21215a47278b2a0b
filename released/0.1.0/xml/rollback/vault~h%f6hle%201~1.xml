<?xml version="1.0" encoding="UTF-8"?>
<object>
  <number name="version">1</number>
  <object name="data">
    <string name="plugin">vault</string>
    <string name="arena">höhle 1</string>
    <string name="world">world</string>
    <object name="baseline">
      <object name="bounds">
        <object name="min">
          <number name="x">4</number>
          <number name="y">63</number>
          <number name="z">4</number>
        </object>
        <object name="max">
          <number name="x">7</number>
          <number name="y">68</number>
          <number name="z">7</number>
        </object>
      </object>
      <array name="saved">
        <object>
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
                  <string>minecraft:hay_block</string>
                  <string>minecraft:oak_sign</string>
                  <string>minecraft:chest[facing=west]</string>
                  <string>minecraft:oak_door[half=lower]</string>
                  <string>minecraft:oak_door[half=upper]</string>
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
                  <number>2</number>
                  <number>2</number>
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
                  <number>84</number>
                  <number>3</number>
                  <number>1</number>
                  <number>1</number>
                  <number>83</number>
                  <number>4</number>
                  <number>3</number>
                  <number>1</number>
                  <number>33</number>
                  <number>5</number>
                  <number>1</number>
                  <number>1</number>
                  <number>47</number>
                  <number>4</number>
                  <number>1</number>
                  <number>1</number>
                  <number>2</number>
                  <number>6</number>
                  <number>1</number>
                  <number>1</number>
                  <number>255</number>
                  <number>7</number>
                  <number>1</number>
                  <number>1</number>
                  <number>3464</number>
                </array>
                <array name="data">
                  <array>
                    <number>324</number>
                    <object>
                      <array name="items">
                        <null/>
                        <object>
                          <string name="type">minecraft:diamond</string>
                          <number name="count">7</number>
                        </object>
                      </array>
                    </object>
                  </array>
                  <array>
                    <number>372</number>
                    <object>
                      <array name="lines">
                        <string>&lt;red&gt;Keep</string>
                        <string>out</string>
                        <string></string>
                        <string></string>
                      </array>
                    </object>
                  </array>
                  <array>
                    <number>288</number>
                    <object>
                      <array name="lines">
                        <string>&lt;dark_red&gt;Höhle 1&lt;/dark_red&gt;</string>
                        <string>&lt;green&gt;0/4&lt;/green&gt;</string>
                        <string>&lt;dark_gray&gt;WAITING&lt;/dark_gray&gt;</string>
                        <string></string>
                      </array>
                    </object>
                  </array>
                  <array>
                    <number>289</number>
                    <object>
                      <array name="lines">
                        <string></string>
                        <string></string>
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
      </array>
    </object>
    <array name="originals">
    </array>
  </object>
</object>
