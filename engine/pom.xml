<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.trausim</groupId>
    <artifactId>trausim</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>engine</artifactId>
  <description>Scenarios, runs, faults, replay and captures: the Java API.</description>

  <properties>
    <trausim.packages>io.trausim.engine.*</trausim.packages>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.trausim</groupId>
      <artifactId>e1-io</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.trausim</groupId>
      <artifactId>speech-io</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.trausim</groupId>
      <artifactId>sim-bts</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.trausim</groupId>
      <artifactId>sim-trau</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.trausim</groupId>
      <artifactId>analyzer</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.yaml</groupId>
      <artifactId>snakeyaml</artifactId>
      <version>2.5</version>
    </dependency>
  </dependencies>
</project>
