<?xml version="1.0" encoding="UTF-8"?>
<qgis version="3.22.0" styleCategories="Symbology">
  <pipe>
    <rasterrenderer type="singlebandpseudocolor" band="1" opacity="1" alphaBand="-1" classificationMin="0" classificationMax="40">
      <rastershader>
        <colorrampshader colorRampType="INTERPOLATED" minimumValue="0" maximumValue="40">
          <item color="#440154" value="0" label="0" alpha="255"/>
          <item color="#3b528b" value="10" label="10" alpha="255"/>
          <item color="#21918c" value="20" label="20" alpha="255"/>
          <item color="#5ec962" value="30" label="30" alpha="255"/>
          <item color="#fde725" value="40" label="40" alpha="255"/>
        </colorrampshader>
      </rastershader>
    </rasterrenderer>
  </pipe>
</qgis>
