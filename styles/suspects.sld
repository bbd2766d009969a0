<?xml version="1.0" encoding="UTF-8"?>
<StyledLayerDescriptor version="1.0.0" xmlns="http://www.opengis.net/sld" xmlns:ogc="http://www.opengis.net/ogc">
  <NamedLayer>
    <Name>suspects</Name>
    <UserStyle>
      <Title>Suspects of a blunder</Title>
      <FeatureTypeStyle>
        <Rule>
          <Title>passed</Title>
          <ogc:Filter>
            <ogc:And>
              <ogc:PropertyIsGreaterThan><ogc:PropertyName>suspect</ogc:PropertyName><ogc:Literal>-1</ogc:Literal></ogc:PropertyIsGreaterThan>
              <ogc:PropertyIsLessThanOrEqualTo><ogc:PropertyName>suspect</ogc:PropertyName><ogc:Literal>0</ogc:Literal></ogc:PropertyIsLessThanOrEqualTo>
            </ogc:And>
          </ogc:Filter>
          <PointSymbolizer>
            <Graphic>
              <Mark><WellKnownName>circle</WellKnownName><Fill><CssParameter name="fill">#0072b2</CssParameter></Fill><Stroke/></Mark>
              <Size>7</Size>
            </Graphic>
          </PointSymbolizer>
        </Rule>
        <Rule>
          <Title>suspect</Title>
          <ogc:Filter>
            <ogc:And>
              <ogc:PropertyIsGreaterThan><ogc:PropertyName>suspect</ogc:PropertyName><ogc:Literal>0</ogc:Literal></ogc:PropertyIsGreaterThan>
              <ogc:PropertyIsLessThanOrEqualTo><ogc:PropertyName>suspect</ogc:PropertyName><ogc:Literal>1</ogc:Literal></ogc:PropertyIsLessThanOrEqualTo>
            </ogc:And>
          </ogc:Filter>
          <PointSymbolizer>
            <Graphic>
              <Mark><WellKnownName>triangle</WellKnownName><Fill><CssParameter name="fill">#d55e00</CssParameter></Fill><Stroke/></Mark>
              <Size>15</Size>
            </Graphic>
          </PointSymbolizer>
        </Rule>
        <Rule>
          <Title>no value</Title>
          <ElseFilter/>
          <PointSymbolizer>
            <Graphic><Mark><WellKnownName>circle</WellKnownName><Stroke/></Mark><Size>5</Size></Graphic>
          </PointSymbolizer>
        </Rule>
      </FeatureTypeStyle>
    </UserStyle>
  </NamedLayer>
</StyledLayerDescriptor>
