<?xml version="1.0" encoding="UTF-8"?>
<StyledLayerDescriptor version="1.0.0" xmlns="http://www.opengis.net/sld" xmlns:ogc="http://www.opengis.net/ogc">
  <NamedLayer>
    <Name>sigma</Name>
    <UserStyle>
      <Title>Standard deviation (m)</Title>
      <FeatureTypeStyle>
        <Rule>
          <RasterSymbolizer>
            <ColorMap>
              <ColorMapEntry color="#ffffd4" quantity="0" label="0"/>
              <ColorMapEntry color="#fed98e" quantity="0.025" label="0.025"/>
              <ColorMapEntry color="#fe9929" quantity="0.05" label="0.05"/>
              <ColorMapEntry color="#d95f0e" quantity="0.075" label="0.075"/>
              <ColorMapEntry color="#993404" quantity="0.1" label="0.1"/>
            </ColorMap>
          </RasterSymbolizer>
        </Rule>
      </FeatureTypeStyle>
    </UserStyle>
  </NamedLayer>
</StyledLayerDescriptor>
