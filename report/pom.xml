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
</project>
