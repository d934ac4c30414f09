<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.hushmax</groupId>
    <artifactId>hushmax</artifactId>
    <version>0.3.0</version>
  </parent>

  <artifactId>sealing</artifactId>
  <description>The envelope, a server's keys, and the export that a hospital seals from</description>

  <dependencies>
    <dependency>
      <groupId>dev.hushmax</groupId>
      <artifactId>api</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.squareup.okhttp3</groupId>
      <artifactId>okhttp-jvm</artifactId>
      <version>${okhttp.version}</version>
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
