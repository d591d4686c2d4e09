<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.trausim</groupId>
    <artifactId>trausim</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>report</artifactId>
  <description>Results as text, JSON, JUnit XML and HTML; frames as text.</description>

  <properties>
    <trausim.packages>io.trausim.report.*</trausim.packages>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.trausim</groupId>
      <artifactId>conform</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-core</artifactId>
      <version>2.22.1</version>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
      </resource>
      <!-- A report explains its findings in the manual's words. -->
      <resource>
        <directory>../docs</directory>
        <includes>
          <include>rules.md</include>
        </includes>
        <targetPath>io/trausim/report/html</targetPath>
      </resource>
    </resources>
  </build>
</project>
