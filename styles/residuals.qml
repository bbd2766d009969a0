<?xml version="1.0" encoding="UTF-8"?>
<qgis version="3.22.0" styleCategories="Symbology">
  <renderer-v2 type="RuleRenderer">
    <rules key="root">
      <rule key="r0" symbol="0" label="below -5 cm" filter="residual &gt; -1000 AND residual &lt;= -0.05"/>
      <rule key="r1" symbol="1" label="-5 to -2 cm" filter="residual &gt; -0.05 AND residual &lt;= -0.02"/>
      <rule key="r2" symbol="2" label="within 2 cm" filter="residual &gt; -0.02 AND residual &lt;= 0.02"/>
      <rule key="r3" symbol="3" label="2 to 5 cm" filter="residual &gt; 0.02 AND residual &lt;= 0.05"/>
      <rule key="r4" symbol="4" label="above 5 cm" filter="residual &gt; 0.05 AND residual &lt;= 1000"/>
      <rule key="r5" symbol="5" label="no value" filter="ELSE"/>
    </rules>
    <symbols>
      <symbol type="marker" name="0" alpha="1">
        <layer class="SimpleMarker" enabled="1">
          <prop k="name" v="circle"/><prop k="color" v="#2166ac"/><prop k="size" v="2.5"/><prop k="outline_color" v="#000000"/>
        </layer>
      </symbol>
      <symbol type="marker" name="1" alpha="1">
        <layer class="SimpleMarker" enabled="1">
          <prop k="name" v="circle"/><prop k="color" v="#92c5de"/><prop k="size" v="2.5"/><prop k="outline_color" v="#000000"/>
        </layer>
      </symbol>
      <symbol type="marker" name="2" alpha="1">
        <layer class="SimpleMarker" enabled="1">
          <prop k="name" v="circle"/><prop k="color" v="#f7f7f7"/><prop k="size" v="2.5"/><prop k="outline_color" v="#000000"/>
        </layer>
      </symbol>
      <symbol type="marker" name="3" alpha="1">
        <layer class="SimpleMarker" enabled="1">
          <prop k="name" v="circle"/><prop k="color" v="#f4a582"/><prop k="size" v="2.5"/><prop k="outline_color" v="#000000"/>
        </layer>
      </symbol>
      <symbol type="marker" name="4" alpha="1">
        <layer class="SimpleMarker" enabled="1">
          <prop k="name" v="circle"/><prop k="color" v="#b2182b"/><prop k="size" v="2.5"/><prop k="outline_color" v="#000000"/>
        </layer>
      </symbol>
      <symbol type="marker" name="5" alpha="1">
        <layer class="SimpleMarker" enabled="1">
          <prop k="name" v="circle"/><prop k="color" v="#00000000"/><prop k="size" v="1.4"/><prop k="outline_color" v="#000000"/>
        </layer>
      </symbol>
    </symbols>
  </renderer-v2>
</qgis>
