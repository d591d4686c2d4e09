<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.trausim</groupId>
    <artifactId>trausim</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>analyzer</artifactId>
  <description>The passive judge: discovery, rules and statistics.</description>

  <dependencies>
    <dependency>
      <groupId>io.trausim</groupId>
      <artifactId>trau-core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.trausim</groupId>
      <artifactId>e1-io</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
