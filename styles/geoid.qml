<?xml version="1.0" encoding="UTF-8"?>
<qgis version="3.22.0" styleCategories="Symbology">
  <pipe>
    <rasterrenderer type="singlebandpseudocolor" band="1" opacity="1" alphaBand="-1" classificationMin="-100" classificationMax="100">
      <rastershader>
        <colorrampshader colorRampType="INTERPOLATED" minimumValue="-100" maximumValue="100">
          <item color="#440154" value="-100" label="-100" alpha="255"/>
          <item color="#3b528b" value="-50" label="-50" alpha="255"/>
          <item color="#21918c" value="0" label="0" alpha="255"/>
          <item color="#5ec962" value="50" label="50" alpha="255"/>
          <item color="#fde725" value="100" label="100" alpha="255"/>
        </colorrampshader>
      </rastershader>
    </rasterrenderer>
  </pipe>
</qgis>
