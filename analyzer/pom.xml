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

  <properties>
    <trausim.packages>io.trausim.analyzer.*</trausim.packages>
    <!-- The rules, the account and the verdict. -->
    <trausim.mutated>io.trausim.analyzer.check.*,io.trausim.analyzer.account.*,io.trausim.analyzer.result.*,io.trausim.analyzer.Judgement*</trausim.mutated>
    <!-- Only the short tests beside them count. The tests of whole busy lines would take hours. -->
    <trausim.mutationTests>io.trausim.analyzer.check.*,io.trausim.analyzer.account.*,io.trausim.analyzer.result.*</trausim.mutationTests>
    <!-- These tests judge whole E1s, for which the optimising compiler pays. -->
    <trausim.testCompiler>-XX:+TieredCompilation</trausim.testCompiler>
  </properties>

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

  <profiles>
    <!-- Changes the judge's conditions one by one, and counts the changes that a test notices. See DEVELOPERS.md. -->
    <profile>
      <id>mutation</id>
      <build>
        <plugins>
          <plugin>
            <groupId>org.pitest</groupId>
            <artifactId>pitest-maven</artifactId>
            <version>1.30.2</version>
            <dependencies>
              <dependency>
                <groupId>org.pitest</groupId>
                <artifactId>pitest-junit5-plugin</artifactId>
                <version>1.2.3</version>
              </dependency>
            </dependencies>
            <configuration>
              <targetClasses>${trausim.mutated}</targetClasses>
              <targetTests>${trausim.mutationTests}</targetTests>
              <mutationThreshold>85</mutationThreshold>
              <outputFormats>HTML,XML</outputFormats>
              <parseSurefireArgLine>false</parseSurefireArgLine>
              <jvmArgs>-XX:+UseSerialGC,-XX:TieredStopAtLevel=1</jvmArgs>
            </configuration>
            <executions>
              <execution>
                <phase>process-test-classes</phase>
                <goals>
                  <goal>mutationCoverage</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
