<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.ilplang</groupId>
    <artifactId>ilp-extensions</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>ilp-ortools</artifactId>
  <description>The methods highs, scip and cp_sat, through the native libraries of OR-Tools.</description>

  <dependencies>
    <dependency>
      <groupId>org.ilplang</groupId>
      <artifactId>ilp-runtime</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.google.ortools</groupId>
      <artifactId>ortools-java</artifactId>
      <version>9.15.6755</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <archive>
            <manifestEntries>
              <!-- No descriptor: the jars with OR-Tools' native libraries cannot be modules. -->
              <Automatic-Module-Name>org.ilplang.ortools</Automatic-Module-Name>
            </manifestEntries>
          </archive>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
