<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.trausim</groupId>
    <artifactId>trausim</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>speech-io</artifactId>
  <description>Speech outside TRAU frames.</description>

  <properties>
    <trausim.packages>io.trausim.speech.*</trausim.packages>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.trausim</groupId>
      <artifactId>trau-core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>net.java.dev.jna</groupId>
      <artifactId>jna</artifactId>
    </dependency>
  </dependencies>
</project>
