<?xml version="1.0" encoding="UTF-8"?>
<Module Name="Motor" Vendor="example.org" Brief="A DC motor on an H-bridge" Address_RE="^D(3|6|11)$">
  <Overview>The address is the PWM pin. The next pin up sets the direction.</Overview>
  <Classification Level1="Outputs" Level2="Motion" />
  <Register Name="speed" Type="Byte" Number="0" Brief="Speed; negative is backwards" />
  <Function Name="stop" Number="2" Brief="Let the motor coast" />
  <Function Name="speed up" Number="3" Brief="Change the speed by a step">
    <Parameter Name="step" Type="Byte" Brief="Negative slows it down" />
    <Result Name="speed" Type="Byte" Brief="The new speed" />
    <Result Name="limited" Type="Logical" Brief="Whether the step was cut short" />
  </Function>
</Module>
