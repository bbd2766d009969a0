<?xml version="1.0" encoding="UTF-8"?>
<qgis version="3.22.0" styleCategories="Symbology">
  <pipe>
    <rasterrenderer type="singlebandpseudocolor" band="1" opacity="1" alphaBand="-1" classificationMin="-0.5" classificationMax="0.5">
      <rastershader>
        <colorrampshader colorRampType="INTERPOLATED" minimumValue="-0.5" maximumValue="0.5">
          <item color="#2166ac" value="-0.5" label="-0.5" alpha="255"/>
          <item color="#92c5de" value="-0.25" label="-0.25" alpha="255"/>
          <item color="#f7f7f7" value="0" label="0" alpha="255"/>
          <item color="#f4a582" value="0.25" label="0.25" alpha="255"/>
          <item color="#b2182b" value="0.5" label="0.5" alpha="255"/>
        </colorrampshader>
      </rastershader>
    </rasterrenderer>
  </pipe>
</qgis>
