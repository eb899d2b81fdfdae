<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>ortools</id>
  <formats>
    <format>zip</format>
  </formats>
  <!-- Unpacked where the command's archive was, it falls into the command's folder. -->
  <baseDirectory>ilp-${project.version}</baseDirectory>
  <dependencySets>
    <dependencySet>
      <outputDirectory>extensions</outputDirectory>
      <useProjectArtifact>false</useProjectArtifact>
      <scope>provided</scope>
      <includes>
        <include>org.ilplang:ilp-ortools</include>
        <include>com.google.*:*</include>
        <include>net.java.dev.jna:*</include>
      </includes>
    </dependencySet>
  </dependencySets>
</assembly>
