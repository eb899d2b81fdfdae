<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.ilplang</groupId>
    <artifactId>ilp-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>ilp-solver</artifactId>
  <description>The simplex method, presolve, branch and cut, exact mode, explanations and the papers' methods.</description>

  <dependencies>
    <dependency>
      <groupId>org.ilplang</groupId>
      <artifactId>ilp-form</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.carrotsearch</groupId>
      <artifactId>hppc</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-math3</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
