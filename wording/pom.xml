<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.hushmax</groupId>
    <artifactId>hushmax</artifactId>
    <version>0.3.0</version>
  </parent>

  <artifactId>wording</artifactId>
  <description>Terms, questions and answers in plain words, and answers as files</description>

  <dependencies>
    <dependency>
      <groupId>dev.hushmax</groupId>
      <artifactId>api</artifactId>
      <version>${project.version}</version>
    </dependency>
    <!-- Only for dev.hushmax.wording.export. -->
    <dependency>
      <groupId>de.siegmar</groupId>
      <artifactId>fastcsv</artifactId>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>org.dhatim</groupId>
      <artifactId>fastexcel</artifactId>
      <optional>true</optional>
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
