<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.hushmax</groupId>
    <artifactId>hushmax</artifactId>
    <version>0.3.0</version>
  </parent>

  <artifactId>reader</artifactId>
  <description>Counts persons in a hospital's export</description>

  <dependencies>
    <dependency>
      <groupId>dev.hushmax</groupId>
      <artifactId>item-lists</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.dhatim</groupId>
      <artifactId>fastexcel</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>net.jqwik</groupId>
      <artifactId>jqwik</artifactId>
      <version>${jqwik.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.hushmax</groupId>
      <artifactId>test-support</artifactId>
    </dependency>
  </dependencies>
</project>
