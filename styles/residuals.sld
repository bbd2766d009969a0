<?xml version="1.0" encoding="UTF-8"?>
<StyledLayerDescriptor version="1.0.0" xmlns="http://www.opengis.net/sld" xmlns:ogc="http://www.opengis.net/ogc">
  <NamedLayer>
    <Name>residuals</Name>
    <UserStyle>
      <Title>Residual (m)</Title>
      <FeatureTypeStyle>
        <Rule>
          <Title>below -5 cm</Title>
          <ogc:Filter>
            <ogc:And>
              <ogc:PropertyIsGreaterThan><ogc:PropertyName>residual</ogc:PropertyName><ogc:Literal>-1000</ogc:Literal></ogc:PropertyIsGreaterThan>
              <ogc:PropertyIsLessThanOrEqualTo><ogc:PropertyName>residual</ogc:PropertyName><ogc:Literal>-0.05</ogc:Literal></ogc:PropertyIsLessThanOrEqualTo>
            </ogc:And>
          </ogc:Filter>
          <PointSymbolizer>
            <Graphic>
              <Mark><WellKnownName>circle</WellKnownName><Fill><CssParameter name="fill">#2166ac</CssParameter></Fill><Stroke/></Mark>
              <Size>9</Size>
            </Graphic>
          </PointSymbolizer>
        </Rule>
        <Rule>
          <Title>-5 to -2 cm</Title>
          <ogc:Filter>
            <ogc:And>
              <ogc:PropertyIsGreaterThan><ogc:PropertyName>residual</ogc:PropertyName><ogc:Literal>-0.05</ogc:Literal></ogc:PropertyIsGreaterThan>
              <ogc:PropertyIsLessThanOrEqualTo><ogc:PropertyName>residual</ogc:PropertyName><ogc:Literal>-0.02</ogc:Literal></ogc:PropertyIsLessThanOrEqualTo>
            </ogc:And>
          </ogc:Filter>
          <PointSymbolizer>
            <Graphic>
              <Mark><WellKnownName>circle</WellKnownName><Fill><CssParameter name="fill">#92c5de</CssParameter></Fill><Stroke/></Mark>
              <Size>9</Size>
            </Graphic>
          </PointSymbolizer>
        </Rule>
        <Rule>
          <Title>within 2 cm</Title>
          <ogc:Filter>
            <ogc:And>
              <ogc:PropertyIsGreaterThan><ogc:PropertyName>residual</ogc:PropertyName><ogc:Literal>-0.02</ogc:Literal></ogc:PropertyIsGreaterThan>
              <ogc:PropertyIsLessThanOrEqualTo><ogc:PropertyName>residual</ogc:PropertyName><ogc:Literal>0.02</ogc:Literal></ogc:PropertyIsLessThanOrEqualTo>
            </ogc:And>
          </ogc:Filter>
          <PointSymbolizer>
            <Graphic>
              <Mark><WellKnownName>circle</WellKnownName><Fill><CssParameter name="fill">#f7f7f7</CssParameter></Fill><Stroke/></Mark>
              <Size>9</Size>
            </Graphic>
          </PointSymbolizer>
        </Rule>
        <Rule>
          <Title>2 to 5 cm</Title>
          <ogc:Filter>
            <ogc:And>
              <ogc:PropertyIsGreaterThan><ogc:PropertyName>residual</ogc:PropertyName><ogc:Literal>0.02</ogc:Literal></ogc:PropertyIsGreaterThan>
              <ogc:PropertyIsLessThanOrEqualTo><ogc:PropertyName>residual</ogc:PropertyName><ogc:Literal>0.05</ogc:Literal></ogc:PropertyIsLessThanOrEqualTo>
            </ogc:And>
          </ogc:Filter>
          <PointSymbolizer>
            <Graphic>
              <Mark><WellKnownName>circle</WellKnownName><Fill><CssParameter name="fill">#f4a582</CssParameter></Fill><Stroke/></Mark>
              <Size>9</Size>
            </Graphic>
          </PointSymbolizer>
        </Rule>
        <Rule>
          <Title>above 5 cm</Title>
          <ogc:Filter>
            <ogc:And>
              <ogc:PropertyIsGreaterThan><ogc:PropertyName>residual</ogc:PropertyName><ogc:Literal>0.05</ogc:Literal></ogc:PropertyIsGreaterThan>
              <ogc:PropertyIsLessThanOrEqualTo><ogc:PropertyName>residual</ogc:PropertyName><ogc:Literal>1000</ogc:Literal></ogc:PropertyIsLessThanOrEqualTo>
            </ogc:And>
          </ogc:Filter>
          <PointSymbolizer>
            <Graphic>
              <Mark><WellKnownName>circle</WellKnownName><Fill><CssParameter name="fill">#b2182b</CssParameter></Fill><Stroke/></Mark>
              <Size>9</Size>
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
