<?xml version="1.0" encoding="UTF-8"?>
<qgis version="3.22.0" styleCategories="Symbology">
  <pipe>
    <rasterrenderer type="singlebandpseudocolor" band="1" opacity="1" alphaBand="-1" classificationMin="0" classificationMax="0.1">
      <rastershader>
        <colorrampshader colorRampType="INTERPOLATED" minimumValue="0" maximumValue="0.1">
          <item color="#ffffd4" value="0" label="0" alpha="255"/>
          <item color="#fed98e" value="0.025" label="0.025" alpha="255"/>
          <item color="#fe9929" value="0.05" label="0.05" alpha="255"/>
          <item color="#d95f0e" value="0.075" label="0.075" alpha="255"/>
          <item color="#993404" value="0.1" label="0.1" alpha="255"/>
        </colorrampshader>
      </rastershader>
    </rasterrenderer>
  </pipe>
</qgis>
