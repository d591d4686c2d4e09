<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.trausim</groupId>
    <artifactId>trausim</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>conform</artifactId>
  <description>The test suites for a TRAU and a BTS.</description>

  <properties>
    <trausim.packages>io.trausim.conform.*</trausim.packages>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.trausim</groupId>
      <artifactId>engine</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>../config/conform</directory>
        <targetPath>io/trausim/conform/cases</targetPath>
      </resource>
    </resources>
  </build>
</project>
