<?xml version="1.0" encoding="UTF-8"?>
<StyledLayerDescriptor version="1.0.0" xmlns="http://www.opengis.net/sld" xmlns:ogc="http://www.opengis.net/ogc">
  <NamedLayer>
    <Name>correction-surface</Name>
    <UserStyle>
      <Title>Correction surface (m)</Title>
      <FeatureTypeStyle>
        <Rule>
          <RasterSymbolizer>
            <ColorMap>
              <ColorMapEntry color="#2166ac" quantity="-0.5" label="-0.5"/>
              <ColorMapEntry color="#92c5de" quantity="-0.25" label="-0.25"/>
              <ColorMapEntry color="#f7f7f7" quantity="0" label="0"/>
              <ColorMapEntry color="#f4a582" quantity="0.25" label="0.25"/>
              <ColorMapEntry color="#b2182b" quantity="0.5" label="0.5"/>
            </ColorMap>
          </RasterSymbolizer>
        </Rule>
      </FeatureTypeStyle>
    </UserStyle>
  </NamedLayer>
</StyledLayerDescriptor>
