<?xml version="1.0" encoding="UTF-8"?>
<qgis version="3.22.0" styleCategories="Symbology">
  <renderer-v2 type="RuleRenderer">
    <rules key="root">
      <rule key="r0" symbol="0" label="passed" filter="suspect &gt; -1 AND suspect &lt;= 0"/>
      <rule key="r1" symbol="1" label="suspect" filter="suspect &gt; 0 AND suspect &lt;= 1"/>
      <rule key="r2" symbol="2" label="no value" filter="ELSE"/>
    </rules>
    <symbols>
      <symbol type="marker" name="0" alpha="1">
        <layer class="SimpleMarker" enabled="1">
          <prop k="name" v="circle"/><prop k="color" v="#0072b2"/><prop k="size" v="2.0"/><prop k="outline_color" v="#000000"/>
        </layer>
      </symbol>
      <symbol type="marker" name="1" alpha="1">
        <layer class="SimpleMarker" enabled="1">
          <prop k="name" v="triangle"/><prop k="color" v="#d55e00"/><prop k="size" v="4.2"/><prop k="outline_color" v="#000000"/>
        </layer>
      </symbol>
      <symbol type="marker" name="2" alpha="1">
        <layer class="SimpleMarker" enabled="1">
          <prop k="name" v="circle"/><prop k="color" v="#00000000"/><prop k="size" v="1.4"/><prop k="outline_color" v="#000000"/>
        </layer>
      </symbol>
    </symbols>
  </renderer-v2>
</qgis>
