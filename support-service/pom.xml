<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.hushmax</groupId>
    <artifactId>hushmax</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>support-service</artifactId>
  <description>Noise shares and correlations</description>

  <dependencies>
    <dependency>
      <groupId>dev.hushmax</groupId>
      <artifactId>service-kit</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
