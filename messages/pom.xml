<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.hushmax</groupId>
    <artifactId>hushmax</artifactId>
    <version>0.3.0</version>
  </parent>

  <artifactId>messages</artifactId>
  <description>What the servers say to each other</description>

  <dependencies>
    <dependency>
      <groupId>dev.hushmax</groupId>
      <artifactId>api</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
