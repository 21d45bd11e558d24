<?xml version="1.0" encoding="UTF-8"?>
<Module Name="Uno" Vendor="example.org" Brief="Arduino Uno on USB" Generate="Ino_Slave" Address_RE="^[0-9]+$">
  <Overview>An ATmega328P board. Plug other modules into it by pin.</Overview>
  <Classification Level1="Boards" />
  <Function Name="uptime" Number="0" Brief="Time since the board started">
    <Result Name="milliseconds" Type="UInteger" Unit="ms" Brief="Wraps after 49 days" />
  </Function>
  <Register Name="label" Type="Text" Length="12" Number="1" Default="rover" Brief="A name to tell boards apart" />
  <Register Name="analog inputs" Type="UShort" Count="6" Number="3" Access="read" Maximum="1023" Brief="A0 to A5" />
</Module>
