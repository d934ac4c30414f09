<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.hushmax</groupId>
    <artifactId>hushmax</artifactId>
    <version>0.3.0</version>
  </parent>

  <artifactId>item-lists</artifactId>
  <description>Reads a study's list of items</description>

  <dependencies>
    <dependency>
      <groupId>dev.hushmax</groupId>
      <artifactId>tables</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
