<?xml version="1.0" encoding="UTF-8"?>
<!-- A model crane that needs no hardware: configurator serve Crane.mc2ml.xml -->
<Controller>
  <Libraries>
    <Flag>-Wall</Flag>
    <Flag>-DJIB_METRES=12.0</Flag>
  </Libraries>
  <Support>
    <Function>
      const char *overloaded(void) { return load * reach() > 3000 ? "TRUE" : "False"; }
    </Function>
    <Function>
      double reach(void) { return JIB_METRES * cos(Jib_angle * M_PI / 180); }
    </Function>
    <Variable>int height, load;</Variable>
  </Support>
  <Init>
    height = 100;
    load = 300;
  </Init>
  <Monitor>
    <Integer>
      <IntegerValue>
        <Name>Hook height</Name><MinBound>0</MinBound><MaxBound>900</MaxBound><Graph>200</Graph>
        <Getter>height</Getter>
      </IntegerValue>
    </Integer>
    <Float>
      <FloatValue>
        <Name>Reach</Name><MinBound>0</MinBound><MaxBound>12.5</MaxBound><Graph>100</Graph>
        <Getter>reach()</Getter>
      </FloatValue>
    </Float>
    <Bool>
      <BoolValue><Name>Overloaded</Name><Getter>overloaded()</Getter></BoolValue>
      <BoolValue><Name>On the ground</Name><Getter>height &lt;= 0</Getter></BoolValue>
    </Bool>
  </Monitor>
  <Control>
    <Group>
      <Name>Winch</Name>
      <Slider>
        <Name>Winch step</Name><MinBound>-50</MinBound><MaxBound>50</MaxBound>
        <Action>printf("step is %d\n", Winch_step);</Action>
      </Slider>
      <Button>
        <Name>Wind</Name>
        <Action><![CDATA[
          if (height + Winch_step >= 0 && height + Winch_step <= 900) height += Winch_step;
        ]]></Action>
      </Button>
    </Group>
    <Slider><Name>Jib angle</Name><MinBound>0</MinBound><MaxBound>80</MaxBound></Slider>
    <Button><Name>Release load</Name><Descriptor>Drop</Descriptor><Action>load = 0;</Action></Button>
  </Control>
</Controller>
