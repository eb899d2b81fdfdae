<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.ilplang</groupId>
    <artifactId>ilp-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>ilp-examples</artifactId>
  <description>Runs the example models, the manual's snippets and the standard library as tests.</description>

  <dependencies>
    <dependency>
      <groupId>org.ilplang</groupId>
      <artifactId>ilp-runtime</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.ilplang</groupId>
      <artifactId>ilp-excel</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.xerial</groupId>
      <artifactId>sqlite-jdbc</artifactId>
      <version>3.54.1.0</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <!-- Thousands of tiny solves are over before the optimising compiler pays for itself. -->
          <argLine>-XX:TieredStopAtLevel=1 -XX:+UseSerialGC</argLine>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
