<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.hushmax</groupId>
    <artifactId>hushmax</artifactId>
    <version>0.3.0</version>
  </parent>

  <artifactId>page</artifactId>
  <description>The hospital's offline page: the client library, compiled for a browser</description>

  <properties>
    <teavm.version>0.16.0</teavm.version>
    <hushmax.bill.provided>true</hushmax.bill.provided>
  </properties>

  <!-- None is passed on: what this module makes is one HTML file. -->
  <dependencies>
    <dependency>
      <groupId>dev.hushmax</groupId>
      <artifactId>client</artifactId>
      <version>${project.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>dev.hushmax</groupId>
      <artifactId>wording</artifactId>
      <version>${project.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.teavm</groupId>
      <artifactId>teavm-classlib</artifactId>
      <version>${teavm.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.teavm</groupId>
      <artifactId>teavm-jso-apis</artifactId>
      <version>${teavm.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.teavm</groupId>
      <artifactId>teavm-tooling</artifactId>
      <version>${teavm.version}</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <profiles>
    <profile>
      <id>packages</id>
      <activation><property><name>!hushmax.plain</name></property></activation>
      <build>
        <plugins>
          <plugin>
            <groupId>org.cyclonedx</groupId>
            <artifactId>cyclonedx-maven-plugin</artifactId>
          </plugin>
          <plugin>
            <groupId>org.codehaus.mojo</groupId>
            <artifactId>exec-maven-plugin</artifactId>
            <executions>
              <execution>
                <phase>process-classes</phase>
                <goals><goal>exec</goal></goals>
                <configuration>
                  <!-- A JVM of its own, since inside Maven's TeaVM cannot find javax.xml.stream. -->
                  <executable>${java.home}/bin/java</executable>
                  <classpathScope>compile</classpathScope>
                  <arguments>
                    <argument>-XX:TieredStopAtLevel=1</argument>
                    <!-- TeaVM orders some of its output by identity hashes. This makes them all equal. -->
                    <argument>-XX:+UnlockExperimentalVMOptions</argument>
                    <argument>-XX:hashCode=2</argument>
                    <argument>-classpath</argument>
                    <classpath/>
                    <argument>dev.hushmax.page.internal.build.Assemble</argument>
                    <argument>${project.basedir}/src/main/web</argument>
                    <argument>${project.build.directory}</argument>
                    <argument>${project.version}</argument>
                  </arguments>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
