<?xml version="1.0" encoding="UTF-8"?>
<object>
  <number name="version">1</number>
  <object name="data">
    <string name="plugin">vault</string>
    <string name="id">höhle 1</string>
    <string name="displayName">Höhle 1</string>
    <string name="world">world</string>
    <array name="spawns">
      <object>
        <string name="world">world</string>
        <number name="x">5.5</number>
        <number name="y">65</number>
        <number name="z">6.5</number>
        <number name="yaw">180</number>
      </object>
      <object>
        <string name="world">world</string>
        <number name="x">6.5</number>
        <number name="y">65</number>
        <number name="z">6.5</number>
      </object>
    </array>
    <object name="corner1">
      <number name="x">4</number>
      <number name="y">63</number>
      <number name="z">4</number>
    </object>
    <object name="corner2">
      <number name="x">7</number>
      <number name="y">68</number>
      <number name="z">7</number>
    </object>
    <object name="data">
      <string name="theme">deep</string>
    </object>
    <object name="config">
      <number name="playingTime">60</number>
    </object>
  </object>
</object>
