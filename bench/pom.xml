<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.trawl</groupId>
    <artifactId>trawl-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>trawl-bench</artifactId>
  <description>Benchmarks, run with bench/run.</description>

  <properties>
    <maven.install.skip>true</maven.install.skip>
  </properties>

  <!-- bench/run takes these from the command's lib folder. -->
  <dependencies>
    <dependency>
      <groupId>dev.trawl</groupId>
      <artifactId>trawl-app</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-enforcer-plugin</artifactId>
        <configuration>
          <rules>
            <bannedDependencies>
              <includes>
                <include>dev.trawl:trawl-*</include>
              </includes>
            </bannedDependencies>
          </rules>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
