<?xml version="1.0" encoding="UTF-8"?>
<StyledLayerDescriptor version="1.0.0" xmlns="http://www.opengis.net/sld" xmlns:ogc="http://www.opengis.net/ogc">
  <NamedLayer>
    <Name>geoid</Name>
    <UserStyle>
      <Title>Geoid height (m)</Title>
      <FeatureTypeStyle>
        <Rule>
          <RasterSymbolizer>
            <ColorMap>
              <ColorMapEntry color="#440154" quantity="-100" label="-100"/>
              <ColorMapEntry color="#3b528b" quantity="-50" label="-50"/>
              <ColorMapEntry color="#21918c" quantity="0" label="0"/>
              <ColorMapEntry color="#5ec962" quantity="50" label="50"/>
              <ColorMapEntry color="#fde725" quantity="100" label="100"/>
            </ColorMap>
          </RasterSymbolizer>
        </Rule>
      </FeatureTypeStyle>
    </UserStyle>
  </NamedLayer>
</StyledLayerDescriptor>
