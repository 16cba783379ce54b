<?xml version="1.0" encoding="UTF-8"?>
<!-- The archive for those who run Riskset without building it. -->
<!-- Shading moves the base folder to target, so paths start at the one that holds .mvn. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>distribution</id>
  <formats>
    <format>tar.gz</format>
  </formats>
  <files>
    <file>
      <source>${project.build.directory}/riskset.jar</source>
    </file>
    <file>
      <source>${maven.multiModuleProjectDirectory}/jobs/riskset</source>
      <outputDirectory>jobs</outputDirectory>
      <fileMode>0755</fileMode>
    </file>
  </files>
  <fileSets>
    <fileSet>
      <directory>${maven.multiModuleProjectDirectory}</directory>
      <outputDirectory>.</outputDirectory>
      <includes>
        <include>README.md</include>
        <include>CONTRIBUTING.md</include>
        <include>LICENSE</include>
        <include>NOTICE</include>
        <include>jobs/*.yaml</include>
        <include>jobs/runtime.sh</include>
        <include>conf/**</include>
        <include>docs/**</include>
        <include>notebooks/**</include>
      </includes>
    </fileSet>
  </fileSets>
</assembly>
