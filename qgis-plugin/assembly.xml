<?xml version="1.0" encoding="UTF-8"?>
<!-- The zip that QGIS installs. The module standalone builds it. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>qgis</id>
  <formats>
    <format>zip</format>
  </formats>
  <baseDirectory>plumbline</baseDirectory>
  <fileSets>
    <fileSet>
      <directory>${project.basedir}/../qgis-plugin/plumbline</directory>
      <outputDirectory>.</outputDirectory>
      <includes>
        <include>*.py</include>
        <include>metadata.txt</include>
      </includes>
    </fileSet>
    <fileSet>
      <directory>${project.basedir}/../styles</directory>
      <outputDirectory>styles</outputDirectory>
      <includes>
        <include>*.qml</include>
      </includes>
    </fileSet>
  </fileSets>
  <files>
    <file>
      <source>${project.basedir}/../LICENSE</source>
    </file>
  </files>
</assembly>
