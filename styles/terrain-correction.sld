<?xml version="1.0" encoding="UTF-8"?>
<StyledLayerDescriptor version="1.0.0" xmlns="http://www.opengis.net/sld" xmlns:ogc="http://www.opengis.net/ogc">
  <NamedLayer>
    <Name>terrain-correction</Name>
    <UserStyle>
      <Title>Terrain correction (mGal)</Title>
      <FeatureTypeStyle>
        <Rule>
          <RasterSymbolizer>
            <ColorMap>
              <ColorMapEntry color="#440154" quantity="0" label="0"/>
              <ColorMapEntry color="#3b528b" quantity="10" label="10"/>
              <ColorMapEntry color="#21918c" quantity="20" label="20"/>
              <ColorMapEntry color="#5ec962" quantity="30" label="30"/>
              <ColorMapEntry color="#fde725" quantity="40" label="40"/>
            </ColorMap>
          </RasterSymbolizer>
        </Rule>
      </FeatureTypeStyle>
    </UserStyle>
  </NamedLayer>
</StyledLayerDescriptor>
